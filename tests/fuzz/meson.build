# fuzz-NAME is built from fuzz-NAME.c and starts from seeds/NAME.
fuzz_targets = {
  'bindings': [bindings_dep],
  'config': [config_dep],
  'draft': [draft_dep],
  'request': [daemon_dep],
  'lcdproc': [lcdproc_dep],
  'meter': [meter_line_dep],
  'mqtt': [mqtt_dep],
  'panel': [config_dep, scene_dep],
  'player': [songs_dep],
}

if get_option('fuzz')
  foreach name, dependencies : fuzz_targets
    executable(
      'fuzz-' + name,
      'fuzz-@0@.c'.format(name),
      dependencies: dependencies,
      link_args: '-fsanitize=fuzzer',
    )
  endforeach
endif
