test('bus', executable('test_bus', 'test_bus.c', dependencies: [unit_dep, bus_dep]), suite: 'unit')
