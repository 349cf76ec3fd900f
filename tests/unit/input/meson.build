test(
  'keypad',
  executable('test_keypad', 'test_keypad.c', dependencies: [unit_dep, input_dep]),
  suite: 'unit',
)
