bus_sources = files(
  'bitbang.c',
  'device_tree.c',
  'gpio_find.c',
  'hazard.c',
  'line.c',
  'link.c',
  'spi.c',
  'two_wire.c',
  'wiring.c',
  gpiod.version().version_compare('>= 2') ? 'gpiod2.c' : 'gpiod1.c',
)

bus_dep = declare_dependency(
  link_with: static_library('bus', bus_sources, dependencies: [base_dep, gpiod]),
  dependencies: base_dep,
)
