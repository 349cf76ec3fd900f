panel_sources = files(
  'canvas.c',
  'entry.c',
  'name_index.c',
  'panel.c',
  'panel_build.c',
  'scene.c',
  'scene_compose.c',
  'test_pattern.c',
  'view.c',
)

panel_dep = declare_dependency(
  link_with: static_library('panel', panel_sources, dependencies: [chip_dep, utf8proc]),
  dependencies: [chip_dep, utf8proc],
)
