vfdctl_helpers = get_option('libexecdir') / 'vfdd'
vfdctl_prefix_from_bin = '.'
foreach part : get_option('bindir').split('/')
  vfdctl_prefix_from_bin = vfdctl_prefix_from_bin / '..'
endforeach

vfdctl = executable(
  'vfdctl',
  files(
    'command.c',
    'complete.c',
    'content.c',
    'control.c',
    'ctl.c',
    'draw.c',
    'exec.c',
    'follow.c',
    'glyph.c',
    'inputs.c',
    'keys.c',
    'layer.c',
    'main.c',
    'names.c',
    'options.c',
    'runner.c',
    'screen.c',
    'show.c',
    'sim.c',
    'status.c',
    'svg.c',
    'svg_cell.c',
    'text.c',
    'values.c',
    'watch.c',
  ),
  c_args: [
    '-DHELPERS="@0@"'.format(get_option('prefix') / vfdctl_helpers),
    '-DHELPERS_FROM_BIN="@0@"'.format(vfdctl_prefix_from_bin / vfdctl_helpers),
  ],
  dependencies: common_dep,
  install: true,
)

install_data(
  'vfdctl.bash',
  rename: 'vfdctl',
  install_dir: get_option('datadir') / 'bash-completion/completions',
)
