lib_include = include_directories('.')

# Each folder may include only those above it.
subdir('base')
subdir('bus')
subdir('sim')
subdir('chip')
subdir('font')
subdir('panel')
subdir('scene')
subdir('input')
subdir('toml')
subdir('config')
subdir('client')
