panel_dir = get_option('datadir') / 'vfdd' / 'panels'

config_sources = files(
  'display_behaviour.c',
  'display_panel.c',
  'display_pins.c',
  'display_wiring.c',
  'panel_fields.c',
  'panel_file.c',
  'panel_glyphs.c',
  'panel_keys.c',
  'panel_loader.c',
  'panel_search.c',
  'panel_shapes.c',
  'panel_warnings.c',
  'settings.c',
)

config_dep = declare_dependency(
  link_with: static_library(
    'config',
    config_sources,
    c_args: [
      '-DPANEL_DIR="@0@"'.format(get_option('prefix') / panel_dir),
      '-DPANEL_DIR_IN_PREFIX="@0@"'.format(panel_dir),
    ],
    dependencies: [toml_dep, panel_dep, bus_dep, evdev],
  ),
  compile_args: '-DDEFAULT_CONFIG_PATH="@0@"'.format(
    get_option('prefix') / get_option('sysconfdir') / 'vfdd/vfdd.toml',
  ),
  dependencies: [toml_dep, panel_dep, bus_dep],
)
