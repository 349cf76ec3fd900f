panel_sources = files(
  'artwork.c',
  'name_index.c',
  'panel.c',
  'panel_build.c',
)

panel_dep = declare_dependency(
  link_with: static_library('panel', panel_sources, dependencies: [font_dep]),
  dependencies: [font_dep],
)
