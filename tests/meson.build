subdir('fakekernel')
subdir('unit')
subdir('fuzz')
