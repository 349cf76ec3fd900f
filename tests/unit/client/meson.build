test('libvfd', executable('test-libvfd', 'test_libvfd.c', dependencies: [unit_dep, vfd_dep]), suite: 'unit')
