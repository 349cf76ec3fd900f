# The questioning knows neither the terminal nor the daemon, so that tests can answer it.
map_logic_dep = declare_dependency(
  link_with: static_library(
    'map_logic',
    files(
      'logic/ask_bits.c',
      'logic/ask_characters.c',
      'logic/ask_controls.c',
      'logic/ask_matrix.c',
      'logic/ask_mode.c',
      'logic/ask_order.c',
      'logic/ask_review.c',
      'logic/chart.c',
      'logic/interview.c',
      'logic/odds.c',
      'logic/pattern.c',
      'logic/question.c',
      'logic/record.c',
      'logic/toml_text.c',
      'logic/writer.c',
      'logic/writer_field.c',
    ),
    dependencies: [config_dep, scene_dep],
  ),
  include_directories: '.',
  dependencies: [config_dep, scene_dep],
)

map_prompt_dep = declare_dependency(
  link_with: static_library(
    'map_prompt',
    files('drawing.c', 'prompt.c', 'screen.c', 'wording.c'),
    dependencies: [map_logic_dep, common_dep],
  ),
  dependencies: [map_logic_dep, common_dep],
)

executable(
  'vfdctl-map',
  files('files.c', 'install.c', 'link.c', 'main.c', 'session.c', 'wizard.c'),
  dependencies: map_prompt_dep,
  install: true,
  install_dir: get_option('libexecdir') / 'vfdd',
)
