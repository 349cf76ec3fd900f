vfd-lcdproc(1)

# NAME

vfd-lcdproc - let programs written for LCDproc use a vfdd display

# SYNOPSIS

*vfd-lcdproc* [_option_]...

# DESCRIPTION

*vfd-lcdproc* takes the place of *LCDd*(8). It speaks the protocol of LCDproc
0.5.9 to programs such as *lcdproc*(1), mpdlcd, MythTV and Kodi's LCDproc
add-on, and shows one row of the current screen on the owned layer *lcdproc*.
While no screen is up, the display shows what lies beneath.

Clients stay connected through a restart of *vfdd*(8). Those that come before it
has first answered are kept waiting, since they must be told the width. A reload
may change the panel, or take the display away for a while.

# OPTIONS

*-p*, *--port* _port_
	The TCP port. The default is 13666.

*--bind* _address_
	The IP address to listen on. The default is 127.0.0.1; 0.0.0.0 or :: means
	all. The protocol has no passwords: whoever reaches the port can write to
	the display and read its keys.

*--width* _columns_
	The width that clients are told, up to 64. The default is the number of
	cells in the field.

*--height* _rows_, *--row* _row_
	The height that clients are told, up to 8, and the row that is shown. The
	default row is 1 and the default height is the row. Many programs keep row 1
	for a heading, and read better with *--row 2*.

*--key* _key_=_name_
	Send the panel's _key_ to clients as _name_. May be repeated.

*-s*, *--socket*; *-d*, *--display*; *--field*; *--priority*; *-h*, *--help*; *--version*
	As in *vfd-player*(1).

# WHAT IS SHOWN

Screens, priorities, rotation, *-duration*, *-timeout*, *listen* and *ignore*
work as in LCDd. Text is read as UTF-8 if it is valid, else as ISO-8859-1.

*string*, *scroller*, *frame*
	As in LCDd, but motion begins after a second, at the first character. Text
	that changes only in its numbers, such as a running time, keeps its place. A
	string on row 0 counts as row 1, which is where the mini clock of *lcdproc*
	lands on one row. A clock's colon does not blink, since that would shift the
	digits: when *12:34* turns into *12 34* or *12 35*, the colon stays for up to
	a second and a half.

*title*
	Takes all of row 1, without the blocks around it.

*icon*
	PLAY, PAUSE, STOP, FF, FR, NEXT, PREV and REC, on any row, light the panel's
	icons *play*, *pause*, *stop*, *forward*, *rewind*, *next*, *previous* and
	*record*. Other icons, and those that the panel lacks, become characters.

*hbar*, *vbar*, *num*
	Dashes; an upright or a low stroke; plain digits, side by side. The big
	clock of *lcdproc* needs *--width 20*.

*backlight*
	*off* dims the display to its lowest level, for as long as that screen is
	up. *blink* and *flash* blink the text.

*output*
	Bit 0 lights the chip's first LED or free port, and so on, until the client
	that set it leaves.

*Menus are accepted but not shown*, so *lcdexec*(1) is of no use. The heartbeat,
the cursor and a screen's name and size are accepted and have no effect.

# MPDLCD

mpdlcd's own pattern for one row spends 8 columns on the state and the time. On
8 cells or fewer it fails with "Too much data for screen width", and shows
nothing. Give it a pattern with the song alone:

```
mpdlcd --pattern '{song format="%(artist)s - %(title)s"}'
```

The same pattern can be _pattern1_ in _/etc/mpdlcd.conf_.

# KEYS

A client gets the keys that it has reserved, when they are pressed and
repeatedly while they are held. Names match in any letter case, so a panel key
*up* is *Up*. Unless *--key* says otherwise, *previous*, *next*, *play* and
*stop* are also *Left*, *Right*, *Enter* and *Escape*.

If no client takes them, *Left* and *Right* change the screen, and *Enter* holds
or resumes the rotation.

# LIMITS

What exceeds one of these gets a *huh?* that names it: 16 clients; 8192 bytes a
line; 32 screens and 64 keys a client, with names of 255 bytes; 256 widgets and
16384 characters a screen. A client that leaves 256 KiB of replies unread is
dropped, and so, within a minute, is one whose machine no longer answers.

# SERVICE

*systemctl enable --now vfd-lcdproc* starts it now and at each boot. LCDd must
not run on the same port. The unit reads _/etc/default/vfd-lcdproc_, if there is
one:

```
OPTIONS="--row 2 --key open=Menu"
```

# EXIT STATUS

0 after SIGTERM or SIGINT; 1 if the port or the socket cannot be had, or the
display or field does not exist; 2 for bad usage.

# SEE ALSO

*vfdd*(8), *vfdctl*(1), *LCDd*(8), *lcdproc*(1)
