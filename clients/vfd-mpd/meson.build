mpdclient = dependency('libmpdclient', version: '>= 2.19', required: get_option('mpd'))

if mpdclient.found()
  executable(
    'vfd-mpd',
    files('format.c', 'main.c', 'player.c'),
    dependencies: [mpdclient, service_dep],
    install: true,
  )
endif
