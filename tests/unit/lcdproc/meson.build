foreach name : ['render', 'server', 'words']
  test(
    'lcdproc-' + name,
    executable('test-' + name, 'test-' + name + '.c', dependencies: [lcdproc_dep, unit_dep]),
    suite: 'unit',
  )
endforeach
