test(
  'rest',
  executable('test_rest', 'test_rest.c', dependencies: [unit_dep, rest_dep]),
  suite: 'unit',
)
