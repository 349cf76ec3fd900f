scene_sources = files(
  'canvas.c',
  'entry.c',
  'layout.c',
  'scene.c',
  'scene_compose.c',
  'test_pattern.c',
  'view.c',
)

scene_dep = declare_dependency(
  link_with: static_library('scene', scene_sources, dependencies: [panel_dep]),
  dependencies: [panel_dep],
)
