foreach file : ['vfdd.toml', 'keys.toml']
  meson.add_install_script(
    'install-config.sh',
    meson.current_source_dir() / file,
    get_option('prefix') / get_option('sysconfdir') / 'vfdd',
  )
endforeach

install_subdir('examples', install_dir: get_option('datadir') / 'vfdd')

subdir('panels')
