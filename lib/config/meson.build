# The parser and the reader know nothing of displays.
toml_dep = declare_dependency(
  link_with: static_library(
    'toml',
    files(
      'encoding.c',
      'reader.c',
      'toml.c',
      'toml_mend.c',
      'toml_scalar.c',
      'toml_string.c',
      'toml_tree.c',
    ),
    dependencies: [base_dep, utf8proc],
  ),
  dependencies: [base_dep, utf8proc],
)
