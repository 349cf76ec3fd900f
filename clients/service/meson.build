service_dep = declare_dependency(
  link_with: static_library(
    'service',
    files('options.c', 'service.c', 'tcp.c'),
    dependencies: [common_dep, systemd],
  ),
  dependencies: [common_dep, systemd],
)
