python3-vfd(3)

# NAME

python3-vfd - the Python module vfd, a client of the vfdd daemon

# SYNOPSIS

```
import vfd

with vfd.Panel() as panel:
    panel.text("HELLO")
    for event in panel.keys():
        panel.text(event.key, for_ms=1000)
```

```
async with vfd.AsyncPanel() as panel:
    async for event in panel.keys("play", on="long"):
        await panel.power(False)
```

# DESCRIPTION

The module needs Python 3.10 and nothing else, and has type annotations. It comes
in the package *python3-vfd*. For a virtual environment, give *pip install* the
path of a checkout of vfdd, or its git URL after *git+*.

*Panel(display=None, \*, socket=None, timeout=10)*
	Connects to the daemon, by default at *$VFDD_SOCKET* or _/run/vfdd.sock_, for
	the named display or the first. Any thread may use it. A process that forks
	needs a new one. *close()*, or the end of *with*, ends it.

*AsyncPanel(...)*
	The same for asyncio: methods are awaited, and loops are *async for*. Any
	number of tasks may use it at once.

# METHODS

There is one for each of *vfdd-protocol*(7), with the same names for its params.
Each returns the result as a dict, and *help(vfd.Panel)* lists them.

```
panel.text(21.5, field="main", align="right")
panel.icon("play", True, layer="player", owned=True)
panel.bar("disc", 60)
panel.dim(3)
```

*call(*_method_, _param_*=*_value_...*)* sends any request as it is.

*keys(*_name_...*, on="down")*
	Yields a *KeyEvent*, with *display*, *key*, *at*, *action* and *time*, for the
	named keys or for all. *on* is an action or a list of them: *down*, *up*,
	*click*, *double*, *single*, *long* or *repeat*. A key that the display lacks
	is refused, and so is *single* by a daemon of release 0.1.
	Keys are heard from the first turn of the loop until it is left.

*events()*
	Yields an *Event*, with *name* and *params*, for what *subscribe()* has asked
	for.

Each loop keeps the newest 1024 events that it has not yet taken.

# WHEN THE DAEMON RESTARTS

The panel connects again by itself, puts its owned content back with the time
that is left of it, and renews its subscriptions. Loops carry on, and a key that
was held gets its *up*. A call waits for the daemon for *timeout* seconds, or
with *None* for good. One that was cut off is sent again, but for *sim* and a
*step* of *dim*, which would act twice. A *mode* is not taken again.

# ERRORS

*vfd.Error*
	The daemon has refused. Its text gives the cause and the cure, and *reason* is
	one of those in *vfdd-protocol*(7), such as *unknown_name*.

*vfd.NoDaemon*
	A kind of *Error*, whose *reason* is *no_daemon*, *permission* or *timeout*.

# SEE ALSO

*vfdctl*(1), *vfdd-protocol*(7), *libvfd*(3)
