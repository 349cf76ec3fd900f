panels = [
  'airis-dvd.toml',
  'aotom-20070-1a04.toml',
  'azur-540v.toml',
  'ccy-7bt317nk-clock.toml',
  'emsyscode-m35500b.toml',
  'futaba-16-left-to-right.toml',
  'futaba-16-right-to-left.toml',
  'jokerqyou-pt6312.toml',
  'kenwood-dvf-3070.toml',
  'koss-wms1100.toml',
  'libpt6312-dvd.toml',
  'ly-90d5l-clock-radio.toml',
  'philips-dvp630.toml',
  'pioneer-dvr-220.toml',
  'plain-14-segment.toml',
  'plain-16-segment.toml',
  'plain-7-segment.toml',
  'proximus-v4.toml',
  'pt6302-left-to-right.toml',
  'pt6302-right-to-left.toml',
  'samsung-bd-p1590.toml',
  'tap1-tm1618.toml',
  'tm1637-4-colon.toml',
  'tm1637-4-dots.toml',
  'tm1637-6-dots.toml',
  'tm1638-led-and-key.toml',
  'x96-max.toml',
  'ysard-et16312n.toml',
]

install_data(panels, install_dir: panel_dir)

# Programs that run from the build tree find these copies.
panel_copies = []
foreach panel : panels
  panel_copies += import('fs').copyfile(panel)
endforeach
