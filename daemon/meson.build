default_config = custom_target(
  'default_config.h',
  input: meson.project_source_root() / 'config/vfdd.toml',
  output: 'default_config.h',
  command: [find_program('sed'), '-f', files('c-string.sed'), '@INPUT@'],
  capture: true,
)

daemon_sources = files(
  'client.c',
  'config.c',
  'connection.c',
  'daemon.c',
  'describe_json.c',
  'device.c',
  'display.c',
  'display_loop.c',
  'displays.c',
  'events.c',
  'inputs.c',
  'item_json.c',
  'listener.c',
  'log.c',
  'message.c',
  'methods.c',
  'methods_content.c',
  'methods_control.c',
  'methods_query.c',
  'methods_sim.c',
  'options.c',
  'params.c',
  'power_off.c',
  'request.c',
  'rpc.c',
  'server.c',
  'shelf.c',
  'simulator.c',
  'state.c',
  'state_json.c',
  'timer.c',
  'trace.c',
  'uinput.c',
  'view_json.c',
  'wall_clock.c',
)

daemon_needs = [bus_dep, sim_dep, chip_dep, scene_dep, input_dep, config_dep, evdev, jansson, systemd]

# A library, so that the fuzz target runs the same request handler.
daemon_dep = declare_dependency(
  link_with: static_library(
    'daemon',
    daemon_sources,
    default_config,
    dependencies: daemon_needs,
  ),
  dependencies: daemon_needs,
  include_directories: '.',
)

vfdd = executable('vfdd', 'main.c', dependencies: daemon_dep, install: true)
