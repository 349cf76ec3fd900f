scene_sources = files(
  'canvas.c',
  'clock_text.c',
  'entry.c',
  'item.c',
  'layers.c',
  'layout.c',
  'motion.c',
  'picture.c',
  'ranking.c',
  'report.c',
  'scene.c',
  'stack.c',
  'test_pattern.c',
  'view.c',
)

scene_dep = declare_dependency(
  link_with: static_library('scene', scene_sources, dependencies: [panel_dep]),
  dependencies: [panel_dep],
)
