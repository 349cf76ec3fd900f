foreach name, helpers : {
  'board': [],
  'commands': ['host.c'],
  'futaba': ['host.c'],
  'timing': ['host.c'],
  'tm1637': ['host.c'],
  'vcd': [],
}
  test(
    'sim-' + name,
    executable('test_' + name, 'test_' + name + '.c', helpers, dependencies: [sim_dep, unit_dep]),
    suite: 'unit',
  )
endforeach
