map_trial = static_library(
  'map_trial',
  files('glass.c', 'respondent.c', 'trial.c', 'wirings.c'),
  dependencies: [unit_dep, map_questions_dep],
)

foreach name : ['mapping', 'prompt', 'repair', 'writer']
  test(
    'map-' + name,
    executable(
      'test_' + name,
      'test_' + name + '.c',
      link_with: map_trial,
      dependencies: [unit_dep, map_questions_dep],
    ),
    workdir: meson.project_source_root(),
    timeout: 300,
    suite: 'unit',
  )
endforeach
