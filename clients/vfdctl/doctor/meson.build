executable(
  'vfdctl-doctor',
  files('daemon.c', 'display.c', 'findings.c', 'header.c', 'main.c', 'pins.c', 'service.c'),
  dependencies: [common_dep, config_dep, systemd],
  install: true,
  install_dir: vfdctl_helpers,
)
