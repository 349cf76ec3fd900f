common_dep = declare_dependency(
  link_with: static_library(
    'common',
    files('draw_cell.c', 'frame.c', 'pen.c', 'line_reader.c', 'plain_text.c', 'reconnector.c', 'report.c', 'rpc.c'),
    include_directories: '..',
    dependencies: vfd_dep,
  ),
  include_directories: '..',
  dependencies: vfd_dep,
)
