rest_dep = declare_dependency(
  link_with: static_library('rest', files('night.c', 'rest.c'), dependencies: base_dep),
  dependencies: base_dep,
)
