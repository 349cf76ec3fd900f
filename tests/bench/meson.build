executable('plain-loop', 'plain-loop.c', dependencies: bus_dep)
