# systemd and udev search these under /usr/local as well as /usr.
unit_dir = 'lib/systemd/system'

# Each NAME.in gets the installed paths for @bindir@ and @sysconfdir@.
services = [
  'vfd-keys.service',
  'vfd-lcdproc.service',
  'vfd-player.service',
  'vfdd.service',
]

if mpdclient.found()
  services += 'vfd-mpd.service'
endif

if mosquitto.found()
  services += 'vfd-mqtt.service'
endif

foreach service : services
  configure_file(
    input: service + '.in',
    output: service,
    configuration: {
      'bindir': get_option('prefix') / get_option('bindir'),
      'sysconfdir': get_option('prefix') / get_option('sysconfdir'),
    },
    install_dir: unit_dir,
  )
endforeach

install_data('vfdd.socket', install_dir: unit_dir)
install_data('vfdd.sysusers', rename: 'vfdd.conf', install_dir: 'lib/sysusers.d')
install_data('01-vfdd-defaults.rules', '60-vfdd.rules', install_dir: 'lib/udev/rules.d')
