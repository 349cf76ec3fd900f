meson.add_install_script(
  'install-config.sh',
  meson.current_source_dir() / 'vfdd.toml',
  get_option('prefix') / get_option('sysconfdir') / 'vfdd',
)

install_subdir('examples', install_dir: get_option('datadir') / 'vfdd')

subdir('panels')
