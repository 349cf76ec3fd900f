mpdclient = dependency('libmpdclient', version: '>= 2.19', required: get_option('mpd'))

if mpdclient.found()
  executable(
    'vfd-mpd',
    files('entities.c', 'format.c', 'main.c', 'player.c', 'song.c'),
    dependencies: [mpdclient, service_dep, dependency('threads')],
    install: true,
  )
endif
