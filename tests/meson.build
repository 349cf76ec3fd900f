subdir('fakekernel')
subdir('unit')
subdir('fuzz')
subdir('bench')
