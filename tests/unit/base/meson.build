test('base', executable('test_base', 'test_base.c', dependencies: [unit_dep, base_dep]), suite: 'unit')
test('file', executable('test_file', 'test_file.c', dependencies: [unit_dep, base_dep]), suite: 'unit')
test('options', executable('test_options', 'test_options.c', dependencies: [unit_dep, base_dep]), suite: 'unit')
