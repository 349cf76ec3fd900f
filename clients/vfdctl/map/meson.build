# The questioning knows neither the terminal nor the daemon, so that tests can answer it.
map_logic_dep = declare_dependency(
  link_with: static_library(
    'map_logic',
    files(
      'interview/ask_bits.c',
      'interview/ask_characters.c',
      'interview/ask_controls.c',
      'interview/ask_matrix.c',
      'interview/ask_mode.c',
      'interview/ask_order.c',
      'interview/ask_review.c',
      'chart/chart.c',
      'interview/interview.c',
      'interview/odds.c',
      'glass/pattern.c',
      'interview/question.c',
      'interview/record.c',
      'chart/toml_text.c',
      'chart/writer.c',
      'chart/writer_field.c',
    ),
    include_directories: '../..',
    dependencies: [config_dep, scene_dep],
  ),
  include_directories: '../..',
  dependencies: [config_dep, scene_dep],
)

map_prompt_dep = declare_dependency(
  link_with: static_library(
    'map_prompt',
    files('dialog/drawing.c', 'dialog/prompt.c', 'dialog/form.c', 'dialog/wording.c'),
    dependencies: [map_logic_dep, common_dep],
  ),
  dependencies: [map_logic_dep, common_dep],
)

executable(
  'vfdctl-map',
  files('interview/transcript.c', 'install.c', 'glass/lease.c', 'main.c', 'dialog/session.c', 'wizard.c'),
  dependencies: map_prompt_dep,
  install: true,
  install_dir: get_option('libexecdir') / 'vfdd',
)
