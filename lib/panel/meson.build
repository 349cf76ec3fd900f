panel_sources = files(
  'canvas.c',
  'dots.c',
  'dots_font.c',
  'entry.c',
  'fold.c',
  'glyph.c',
  'grapheme.c',
  'layout.c',
  'name_index.c',
  'panel.c',
  'panel_build.c',
  'scene.c',
  'scene_compose.c',
  'segment_font.c',
  'stroke.c',
  'test_pattern.c',
  'view.c',
)

panel_dep = declare_dependency(
  link_with: static_library('panel', panel_sources, dependencies: [chip_dep, utf8proc]),
  dependencies: [chip_dep, utf8proc],
)
