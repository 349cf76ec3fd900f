# SPDX-License-Identifier: MIT
"""Show things on a front panel and read its keys, through the vfdd daemon; see python3-vfd(3).

    with vfd.Panel() as panel:
        panel.text("HELLO")
        for event in panel.keys():
            panel.text(event.key, for_ms=1000)
"""

from __future__ import annotations

import asyncio
import collections
import contextlib
import grp
import json
import os
import stat
import threading
import time
import weakref
from collections.abc import AsyncIterator, Coroutine, Iterable, Iterator
from typing import Any, Generic, Literal, NamedTuple, TypeVar

__all__ = ["AsyncPanel", "Error", "Event", "KeyEvent", "NoDaemon", "Panel"]

_DEFAULT_SOCKET = "/run/vfdd.sock"
_RETRY_SECONDS = 0.25
_MOST_UNREAD_EVENTS = 1024
_LONGEST_REPLY = 1 << 26
_ACTIONS = ("down", "up", "click", "double", "single", "long", "repeat")

Result = dict[str, Any]
_Align = Literal["left", "center", "right"]
_Scroll = Literal["auto", "bounce", "off"]
_State = Literal["on", "off", "blink"]
_T = TypeVar("_T")


class Error(Exception):
    """A refusal. The text is for people; `reason` is one of those in vfdd-protocol(7)."""

    def __init__(self, message: str, reason: str) -> None:
        super().__init__(message, reason)
        self.reason = reason

    def __str__(self) -> str:
        return str(self.args[0])


class NoDaemon(Error):
    """No daemon answers. `reason` is no_daemon, permission or timeout."""


class Event(NamedTuple):
    name: str
    params: Result


class KeyEvent(NamedTuple):
    display: str
    key: str
    at: str
    action: str
    time: float


def _cure_for_denial(path: str) -> str:
    try:
        node = os.stat(path)
        group = grp.getgrgid(node.st_gid).gr_name
    except OSError:
        return ": this user may not enter its folder"
    except KeyError:
        return f", whose group {node.st_gid} has no name; use sudo"
    if not node.st_mode & stat.S_IWGRP:
        cure = f"its mode is {node.st_mode & 0o777:04o}, and should be 0660"
    elif node.st_gid == 0:
        cure = "use sudo, or give the socket a group of yours"
    else:
        cure = f'run "sudo usermod -aG {group} $USER", then log in again'
    return f', whose group is "{group}"; {cure}'


def _explain(error: OSError, path: str) -> NoDaemon:
    if isinstance(error, PermissionError):
        return NoDaemon(f"permission denied on {path}{_cure_for_denial(path)}", "permission")
    if not isinstance(error, (FileNotFoundError, ConnectionRefusedError)):
        return NoDaemon(f"cannot connect to {path}: {error.strerror or error}", "no_daemon")
    cure = ('start it with "sudo systemctl start vfdd"' if path == _DEFAULT_SOCKET else
            "check the path, or start vfdd with it as --socket")
    return NoDaemon(f"no daemon is listening on {path}; {cure}", "no_daemon")


def _names(names: str | Iterable[str]) -> list[str]:
    return [names] if isinstance(names, str) else list(names)


class _Owned:
    """A display's content that lasts as long as the connection, to be sent on the next one."""

    def __init__(self) -> None:
        # By layer, part and name: the method, its params, and when it expires.
        self._items: dict[tuple[str, str, str], tuple[str, Result, float | None]] = {}
        self._priorities: dict[str, int] = {}

    def note(self, method: str, params: Result, result: Result) -> None:
        self._drop_expired()
        if method == "clear" and (params.get("owned") or params.get("all")):
            self._clear(params)
        elif method != "test" and params.get("owned") and not result.get("outdated"):
            self._put(method, params, result)

    def requests(self) -> Iterator[tuple[str, Result]]:
        self._drop_expired()
        for (layer, _, _), (method, params, end) in self._items.items():
            again: Result = {**params, "layer": layer}
            if layer in self._priorities:
                again["priority"] = self._priorities[layer]
            if end is not None:
                again["for_ms"] = max(1, round((end - time.monotonic()) * 1000))
            yield method, again

    def _put(self, method: str, params: Result, result: Result) -> None:
        layer = params.get("layer", "notice" if "for_ms" in params else "main")
        if method == "raw":
            name = repr([params.get(what) for what in ("ram", "address", "mask")] +
                        [len(params["data"])])
        else:
            name = str(result.get("field", params.get("field", params.get("name")))).casefold()
        place = layer, "field" if method in ("text", "clock") else method, name
        end = time.monotonic() + params["for_ms"] / 1000 if "for_ms" in params else None
        self._items.pop(place, None)
        self._items[place] = method, {"as_of": time.time(), **params}, end
        if "priority" in params:
            self._priorities[layer] = params["priority"]

    def _clear(self, params: Result) -> None:
        parts = [(part, str(params[part]).casefold())
                 for part in ("field", "icon", "bar", "led") if part in params]
        self._drop(place for place in self._items if params.get("all") or (
            place[0] == params.get("layer", "main") and (not parts or place[1:] in parts)))

    def _drop_expired(self) -> None:
        self._drop(place for place, (_, _, end) in self._items.items()
                   if end is not None and end <= time.monotonic())

    def _drop(self, places: Iterable[tuple[str, str, str]]) -> None:
        for place in list(places):
            del self._items[place]
        layers = {place[0] for place in self._items}
        self._priorities = {name: n for name, n in self._priorities.items() if name in layers}


class _Inbox(asyncio.Queue[Event | None]):
    """The events for one reader; None ends them. The oldest give way if it falls behind."""

    def __init__(self, subscription: Result) -> None:
        super().__init__(_MOST_UNREAD_EVENTS)
        self.subscription = subscription

    def add(self, event: Event | None) -> None:
        if event is None or self._wants(event):
            if self.full():
                self.get_nowait()
            self.put_nowait(event)

    def _wants(self, event: Event) -> bool:
        return event.name in self.subscription["events"] and (
            event.params.get("action") != "single" or "single" in self.subscription)


class _Methods(Generic[_T]):
    """Those of vfdd-protocol(7), with its names. What is None is left out."""

    def call(self, method: str, /, **params: Any) -> _T:
        """Any method, also one of a later release."""
        raise NotImplementedError

    def _call(self, method: str, arguments: Result, **converted: Any) -> _T:
        del arguments["self"]
        return self.call(method, **{**arguments, **converted})

    def text(self, text: object, *, field: str | None = None, align: _Align | None = None,
             scroll: _Scroll | None = None, speed: float | None = None, blink: bool | None = None,
             layer: str | None = None, priority: int | None = None, for_ms: int | None = None,
             owned: bool | None = None) -> _T:
        """Show str(text). Long text scrolls."""
        return self._call("text", locals(), text=str(text))

    def clock(self, format: str | None = None, *, field: str | None = None,
              align: _Align | None = None, blink: bool | None = None,
              layer: str | None = None, priority: int | None = None, for_ms: int | None = None,
              owned: bool | None = None) -> _T:
        """Show a clock, which the daemon keeps running."""
        return self._call("clock", locals())

    def icon(self, name: str, state: _State | bool = "on", *,
             layer: str | None = None, priority: int | None = None, for_ms: int | None = None,
             owned: bool | None = None) -> _T:
        """Light one of the panel's icons."""
        return self._call("icon", locals(), state=_state_name(state))

    def led(self, name: str | int, state: _State | bool = "on", *,
            layer: str | None = None, priority: int | None = None, for_ms: int | None = None,
            owned: bool | None = None) -> _T:
        """Switch an LED or a port."""
        return self._call("led", locals(), state=_state_name(state))

    def bar(self, name: str, percent: float | None = None, *, step: int | None = None,
            spin: bool | None = None, invert: bool | None = None, blink: bool | None = None,
            layer: str | None = None, priority: int | None = None, for_ms: int | None = None,
            owned: bool | None = None) -> _T:
        """Fill a bar, light one step of it, or spin it."""
        return self._call("bar", locals())

    def raw(self, address: int, data: Iterable[int], *, mask: Iterable[int] | None = None,
            ram: Literal["dcram", "cgram", "adram"] | None = None,
            layer: str | None = None, priority: int | None = None, for_ms: int | None = None,
            owned: bool | None = None) -> _T:
        """Write bytes to the chip's display RAM."""
        return self._call("raw", locals(), data=list(data),
                          mask=None if mask is None else list(mask))

    def clear(self, layer: str | None = None, *, owned: bool | None = None, all: bool | None = None,
              field: str | None = None, icon: str | None = None, bar: str | None = None,
              led: str | int | None = None) -> _T:
        """Drop a layer, or one item of it."""
        return self._call("clear", locals())

    def glyph(self, char: str, *, strokes: list[str] | None = None,
              dots: list[str] | None = None) -> _T:
        """Define how a character looks, or with neither form, forget it."""
        return self._call("glyph", locals())

    def dim(self, level: int | None = None, *, percent: float | None = None,
            step: int | None = None) -> _T:
        """Set the brightness, from 0 to 7."""
        return self._call("dim", locals())

    def power(self, on: bool) -> _T:
        """Darken the glass or light it."""
        return self._call("power", locals())

    def test(self, *, owned: bool | None = None, stop: bool | None = None) -> _T:
        """Light every segment, then each in turn."""
        return self._call("test", locals())

    def mode(self, *, grids: int | None = None, segments: int | None = None,
             level: int | None = None, on: bool | None = None, restore: bool | None = None) -> _T:
        """Take the display over, in another scan mode."""
        return self._call("mode", locals())

    def sim(self, *, key: str | None = None, down: bool | None = None, hold_ms: int | None = None,
            switch: int | None = None, high: bool | None = None, adc: int | None = None,
            value: int | None = None, power: bool | None = None) -> _T:
        """Press a key, set an input or cut the power of a simulated chip."""
        return self._call("sim", locals())

    def subscribe(self, events: str | Iterable[str], *, single: bool | None = None) -> _T:
        """Add to what events() yields."""
        return self._call("subscribe", locals(), events=_names(events))

    def unsubscribe(self, events: str | Iterable[str] | None = None) -> _T:
        """End those events, or all."""
        return self.call("unsubscribe", events=None if events is None else _names(events))

    def measure(self, text: object, *, field: str | None = None, align: _Align | None = None,
                scroll: _Scroll | None = None, speed: float | None = None,
                blink: bool | None = None) -> _T:
        """How a text would come out. Nothing is shown."""
        return self._call("measure", locals(), text=str(text))

    def show(self) -> _T:
        """What the glass shows."""
        return self.call("show")

    def describe(self) -> _T:
        """What the chip and the panel have."""
        return self.call("describe")

    def inputs(self) -> _T:
        """The keys that are held, the switches and the ADC values."""
        return self.call("inputs")

    def status(self) -> _T:
        """The displays, their health and their layers."""
        return self.call("status")

    def reload(self) -> _T:
        """Make the daemon read its config again."""
        return self.call("reload")

    def version(self) -> _T:
        """The daemon's release, methods and events."""
        return self.call("version")


def _state_name(state: _State | bool) -> str:
    return state if isinstance(state, str) else "on" if state else "off"


class AsyncPanel(_Methods[Coroutine[Any, Any, Result]]):
    """A display, for asyncio. It connects in `async with`, at the first call, and after a loss."""

    def __init__(self, display: str | None = None, *,
                 socket: str | os.PathLike[str] | None = None, timeout: float | None = 10) -> None:
        self._path = os.fspath(socket or os.environ.get("VFDD_SOCKET") or _DEFAULT_SOCKET)
        self._where = {"display": display} if display else {}
        self._timeout = timeout
        self._owned: dict[str | None, _Owned] = collections.defaultdict(_Owned)
        self._subscribed = _Inbox({**self._where, "events": []})
        self._inboxes = [self._subscribed]
        self._held: dict[tuple[str, str], Result] = {}
        self._replies: collections.deque[asyncio.Future[Result | None]] = collections.deque()
        self._writer: asyncio.StreamWriter | None = None
        self._task: asyncio.Task[None] | None = None
        self._opening = asyncio.Lock()
        self._connected = asyncio.Event()
        self._daemon_is_old = self._closed = False
        self._last_failure = NoDaemon("", "timeout")

    async def __aenter__(self) -> AsyncPanel:
        async with self._opening:
            if self._closed:
                raise ValueError("the panel is closed")
            if not self._task or self._task.done():  # it ends with each asyncio.run()
                self._task = asyncio.create_task(self._keep_reading(await self._connect()))
        return self

    async def __aexit__(self, *exception: object) -> None:
        await self.close()

    async def close(self) -> None:
        """End the connection, its owned layers, and the loops over keys() and events()."""
        self._closed = True
        if self._task:
            self._task.cancel()
            await asyncio.wait([self._task])
        self._disconnect()
        self._connected.set()  # for the calls that wait for a daemon
        for inbox in self._inboxes:
            inbox.add(None)

    async def call(self, method: str, /, **params: Any) -> Result:
        params = {name: value for name, value in params.items() if value is not None}
        if method not in ("version", "reload"):
            params = {**self._where, **params}
        await self.__aenter__()
        try:
            reply = await asyncio.wait_for(self._ask(method, params), self._timeout)
        except asyncio.TimeoutError:
            raise (self._no_answer() if self._connected.is_set() else self._last_failure) from None
        owned = self._owned[params.get("display")]
        try:
            result = self._result_of(reply)
        except Error as error:
            if error.reason == "display_failed":  # the one refusal whose change is kept
                owned.note(method, params, {})
            raise
        owned.note(method, params, result)
        if method in ("subscribe", "unsubscribe"):
            self._note_subscription(method, params)
        return result

    async def events(self) -> AsyncIterator[Event]:
        """Each event that subscribe() has asked for."""
        while not self._closed and (event := await self._subscribed.get()):
            yield event
        self._subscribed.add(None)  # for the next loop that waits here

    async def keys(self, *names: str, on: str | Iterable[str] = "down") -> AsyncIterator[KeyEvent]:
        """Each press of these keys, or of any. It carries on across a restart of the daemon."""
        actions = _names(on)
        if not set(actions) <= set(_ACTIONS):
            raise ValueError(f"on={actions!r}: choose from {', '.join(_ACTIONS)}")
        description = await self.describe()
        wanted = self._check_keys(description, names)
        inbox = _Inbox({"display": description["display"], "events": ["key"]})
        if "single" in actions:
            if self._daemon_is_old:
                raise Error('"single" needs vfdd 0.2; restart the daemon if you have upgraded it',
                            "unsupported")
            inbox.subscription["single"] = True
        self._inboxes.append(inbox)
        try:
            self._subscribe()
            while event := await inbox.get():
                key = KeyEvent(*(event.params[name] for name in KeyEvent._fields))
                if key.action in actions and (
                        not wanted or wanted & {key.key.casefold(), key.at.casefold()}):
                    yield key
        finally:
            self._inboxes.remove(inbox)
            if not any("key" in other.subscription["events"] for other in self._inboxes):
                self._send("unsubscribe", {"events": ["key"]})
                self._held.clear()

    @staticmethod
    def _check_keys(description: Result, names: tuple[str, ...]) -> set[str]:
        """A misspelt name would otherwise be waited for in silence, for ever."""
        keys = description["panel"]["keys"]
        known = [key[member] for member in ("name", "at") for key in keys] + description["matrix"]
        if not description["readable"] or not known:
            raise Error('no key can be read: that needs a chip with keys, and its "dout" wired',
                        "unsupported")
        for name in names:
            if str(name).casefold() not in map(str.casefold, known):
                raise Error(f"there is no key {name!r}; choose from {', '.join(known[:12])}, ...",
                            "unknown_name")
        return {name.casefold() for name in names}

    def _note_subscription(self, method: str, params: Result) -> None:
        events = self._subscribed.subscription["events"]
        if method == "subscribe":
            events.extend(set(params["events"]) - set(events))
            if params.get("single"):
                self._subscribed.subscription["single"] = True
        else:
            events[:] = set(events) - set(params.get("events", events))
            if "key" not in events:
                self._subscribed.subscription.pop("single", None)
            self._subscribe()

    def _result_of(self, reply: Result | None) -> Result:
        if reply is None:
            raise NoDaemon(f"the daemon on {self._path} went away before it answered", "no_daemon")
        if "error" in reply:
            raise Error(reply["error"]["message"], reply["error"]["data"]["reason"])
        return dict(reply["result"])

    def _no_answer(self) -> NoDaemon:
        return NoDaemon(f'the daemon on {self._path} does not answer; see "systemctl status vfdd"',
                        "timeout")

    async def _ask(self, method: str, params: Result) -> Result | None:
        """A request that was cut off is sent again, unless it would then act twice."""
        while True:
            await self._connected.wait()
            self._replies.append(answer := asyncio.get_running_loop().create_future())
            try:
                self._send(method, params, id=0)
            except (TypeError, ValueError):
                self._replies.pop()
                raise
            reply: Result | None = await answer if self._writer else None
            if reply or self._closed or method == "sim" or (method == "dim" and "step" in params):
                return reply

    def _send(self, method: str, params: Result, **members: int) -> None:
        """Without an id it gets no reply. Replies come in order, so any id will do."""
        line = json.dumps({"method": method, "params": params, **members}, ensure_ascii=False,
                          allow_nan=False)
        if self._writer:
            self._writer.write(line.encode(errors="replace") + b"\n")

    def _subscribe(self) -> None:
        for inbox in self._inboxes:
            # A daemon of release 0.1 would poll only the keys that have names.
            self._send("subscribe", {**inbox.subscription, "all_keys": True})

    def _restore(self, default_display: str) -> None:
        for inbox in self._inboxes[1:]:
            inbox.subscription["display"] = self._where.get("display", default_display)
        self._subscribe()
        for owned in self._owned.values():
            for method, params in owned.requests():
                if self._daemon_is_old:
                    del params["as_of"]
                self._send(method, params)

    async def _connect(self) -> asyncio.StreamReader:
        try:
            reader, self._writer = await asyncio.open_unix_connection(
                self._path, limit=_LONGEST_REPLY)
            answers = {}
            for method in "version", "status":
                self._send(method, {}, id=0)
                line = await asyncio.wait_for(reader.readline(), self._timeout)
                answers[method] = self._result_of(json.loads(line or "null"))
        except BaseException as error:
            self._disconnect()
            if isinstance(error, asyncio.TimeoutError):
                raise self._no_answer() from None
            if isinstance(error, OSError):
                raise _explain(error, self._path) from None
            raise
        self._daemon_is_old = "reload" not in answers["version"]["events"]
        self._send("subscribe", {"events": ["reload"]})
        self._restore(answers["status"]["displays"][0]["name"])
        self._connected.set()
        return reader

    def _disconnect(self) -> None:
        self._connected.clear()
        if self._writer:
            self._writer.close()
        self._writer = None
        while self._replies:
            self._answer(None)
        for key in list(self._held.values()):
            self._deliver(Event("key", {**key, "action": "up", "time": time.time()}))

    async def _keep_reading(self, reader: asyncio.StreamReader) -> None:
        while True:
            with contextlib.suppress(OSError), contextlib.ExitStack() as at_end:
                at_end.callback(self._disconnect)
                while (line := await reader.readline()).endswith(b"\n"):
                    message = json.loads(line)
                    if "method" in message:
                        self._deliver(Event(message["method"], message["params"]))
                    elif self._replies:
                        self._answer(message)
            self._last_failure = _explain(ConnectionRefusedError(), self._path)
            reader = await self._reconnect()

    async def _reconnect(self) -> asyncio.StreamReader:
        while True:
            await asyncio.sleep(_RETRY_SECONDS)
            try:
                return await self._connect()
            except Error as error:
                self._last_failure = NoDaemon(str(error), error.reason)

    def _answer(self, reply: Result | None) -> None:
        waiter = self._replies.popleft()
        if not waiter.cancelled():
            waiter.set_result(reply)

    def _deliver(self, event: Event) -> None:
        if event.name == "reload":
            self._restore(event.params["displays"][0])  # one that was away has lost its layers
        elif event.name == "key" and event.params["action"] == "down":
            self._held[event.params["display"], event.params["key"]] = event.params
        elif event.name == "key" and event.params["action"] == "up":
            self._held.pop((event.params["display"], event.params["key"]), None)
        for inbox in self._inboxes:
            if (inbox is self._subscribed or
                    event.params.get("display") == inbox.subscription["display"]):
                inbox.add(event)


def _serve(loop: asyncio.AbstractEventLoop, panel: AsyncPanel) -> None:
    with contextlib.closing(loop):
        loop.run_forever()
        loop.run_until_complete(panel.close())
        if tasks := asyncio.all_tasks(loop):
            loop.run_until_complete(asyncio.wait(tasks))
        loop.run_until_complete(loop.shutdown_asyncgens())


class Panel(_Methods[Result]):
    """A display. Any thread may use it; one of its own keeps the connection."""

    def __init__(self, display: str | None = None, *,
                 socket: str | os.PathLike[str] | None = None, timeout: float | None = 10) -> None:
        self._panel = AsyncPanel(display, socket=socket, timeout=timeout)
        self._loop = asyncio.new_event_loop()
        self._thread = threading.Thread(
            target=_serve, args=(self._loop, self._panel), name="vfd", daemon=True)
        self._stop = weakref.finalize(self, self._loop.call_soon_threadsafe, self._loop.stop)
        self._stop.atexit = False  # the script's own atexit functions may still want it
        self._thread.start()
        try:
            self._wait(self._panel.__aenter__())
        except BaseException:
            self.close()
            raise

    def __enter__(self) -> Panel:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self) -> None:
        """End the connection, its owned layers, and the loops over keys() and events()."""
        if self._stop.detach():
            self._loop.call_soon_threadsafe(self._loop.stop)
        self._thread.join()

    def call(self, method: str, /, **params: Any) -> Result:
        return self._wait(self._panel.call(method, **params))

    def keys(self, *names: str, on: str | Iterable[str] = "down") -> Iterator[KeyEvent]:
        """Each press of these keys, or of any. It carries on across a restart of the daemon."""
        return self._each(self._panel.keys(*names, on=on))

    def events(self) -> Iterator[Event]:
        """Each event that subscribe() has asked for."""
        return self._each(self._panel.events())

    def _wait(self, work: Coroutine[Any, Any, _T]) -> _T:
        if not (self._stop.alive and self._thread.is_alive()):
            work.close()
            raise ValueError("a process that has forked needs a new Panel" if self._stop.alive else
                             "the panel is closed")
        future = asyncio.run_coroutine_threadsafe(work, self._loop)
        try:
            return future.result()
        finally:
            future.cancel()  # after Ctrl-C

    def _each(self, items: AsyncIterator[_T]) -> Iterator[_T]:
        async def take() -> _T | None:
            return await anext(items, None)

        while self._stop.alive and (item := self._wait(take())) is not None:
            yield item
