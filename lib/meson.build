lib_include = include_directories('.')

# Each folder may include only those above it.
subdir('base')
subdir('bus')
subdir('sim')
subdir('chip')
subdir('panel')
subdir('input')
subdir('config')
subdir('client')
