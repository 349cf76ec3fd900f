executable('toml-decode', 'toml-decode.c', dependencies: [toml_dep, jansson])
