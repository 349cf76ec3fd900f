test(
  'player-properties',
  executable('test_properties', 'test_properties.c', dependencies: [songs_dep, unit_dep]),
  suite: 'unit',
)
