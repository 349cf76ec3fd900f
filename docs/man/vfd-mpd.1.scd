vfd-mpd(1)

# NAME

vfd-mpd - show and control the Music Player Daemon on a vfdd display

# SYNOPSIS

*vfd-mpd* [_option_]...

# DESCRIPTION

*vfd-mpd* is *vfd-player*(1) with *--sources mpd*, on the owned layer *mpd*. That
page has the options, formats and keys.

*systemctl enable --now vfd-mpd* starts it now and at each boot. The unit reads
_/etc/default/vfd-mpd_, in the form of _/etc/default/vfd-player_. Starting one of
the two units stops the other; if both are enabled, *vfd-player* runs at boot.

# SEE ALSO

*vfd-player*(1), *vfdd*(8), *mpd*(1)
