vfd-mpd(1)

# NAME

vfd-mpd - show and control the Music Player Daemon on a vfdd display

# SYNOPSIS

*vfd-mpd* [_option_]...

# DESCRIPTION

While MPD plays or is paused, *vfd-mpd* scrolls the song's artist and title on
the owned layer *mpd*. When MPD stops or goes away it clears that layer, so that
what lies beneath, such as the idle clock, shows again. A change of volume pops
up for two seconds.

It lights the icons *play*, *pause*, *repeat* and *random* and spins the bar
*disc* (or lights an icon of that name), as far as the panel has them.

MPD and *vfdd*(8) may start in any order and restart at any time. MPD
reports its changes at once. A reload may change the panel, or take the display
away for a while.

An MPD that hangs, or whose machine is gone, counts as away within half a minute:
it has 5 seconds, or *$MPD_TIMEOUT*, to answer, and while a song is up it is asked
for a sign of life after four times that. Keys pressed while it is away are dropped.

# OPTIONS

*--host* _host_
	MPD's host name or socket. The default is *$MPD_HOST*, else the local MPD.

*-p*, *--port* _port_
	MPD's port. The default is *$MPD_PORT*, else 6600.

*--format* _format_
	What to show; see *FORMAT*.

*--no-keys*
	Leave the panel's keys to another program, as Volumio needs.

*-s*, *--socket* _path_
	The daemon's socket. The default is *$VFDD_SOCKET*, else _/run/vfdd.sock_.

*-d*, *--display* _name_; *--field* _name_
	The display and its text field, if not the default ones.

*--priority* _number_
	The layer's priority, from 0 to 100. The default, 60, is above plain
	*vfdctl text* and below *vfdctl text --for*. The volume has at least 80.

*-h*, *--help*; *--version*
	Print the options or the version, and exit.

# FORMAT

*%*_tag_*%*
	Any of MPD's tags, such as *%artist%*, *%title%*, *%album%*, *%track%* or a
	stream's *%name%*. Several values are joined by commas.

*%file%*, *%filename%*
	The song's path or URL; its file name without the extension, or a stream's
	host.

*[*...*]*
	A part that is left out if a tag in it is missing.

*|*
	Separates choices. The first that lacks no tag is taken.

*#*
	Takes the next character as it is.

In a tag, HTML's character references such as *&amp;* are decoded, and blanks and
lone dashes at its ends are dropped. A tag of nothing else is missing.

A choice or a part also gives way if the panel would show more placeholders than
letters and digits for it, as segments do for Japanese, unless nothing else is
left. The default, which is also tried when _format_ yields nothing legible, is

```
[%artist% - ]%title%|%name%|%filename%|%file%
```

# KEYS

Keys are known by their names in the panel file.

*play*
	Plays. On a panel without *pause* it also pauses.

*pause*
	Pauses or resumes.

*stop*, *next*, *previous*
	As named.

*volume-up*, *volume-down*
	Change the volume by 5, repeatedly while held.

# SERVICE

*systemctl enable --now vfd-mpd* starts it now and at each boot. The unit reads
_/etc/default/vfd-mpd_, if there is one. Keep a password there, readable by root
alone, rather than on the command line:

```
MPD_HOST=secret@localhost
OPTIONS="--format '%track%. %title%'"
```

# EXIT STATUS

0 after SIGTERM or SIGINT; 1 if the socket is forbidden, or the display or field
does not exist; 2 for bad usage.

# SEE ALSO

*vfdd*(8), *vfdctl*(1), *mpd*(1)
