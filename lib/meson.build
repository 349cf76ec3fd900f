lib_include = include_directories('.')

# Each folder may include only those above it.
subdir('base')
subdir('bus')
subdir('sim')
subdir('chip')
subdir('input')
subdir('panel')
subdir('config')
subdir('client')
