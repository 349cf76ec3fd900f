"""vfd-keys.service, with a simulated display."""

from machine import wait_for

KEYS = "/etc/vfdd/keys.toml"
BINDINGS = """
[stop]
long = "systemctl restart vfdd vfd-keys && id -u >>/run/survived"
"""


def test_a_long_press_runs_systemctl_and_a_bad_reload_keeps_it(pi):
    pi.start('bus = "sim"\npanel = "kenwood-dvf-3070"')
    assert pi.run("systemctl is-enabled vfd-keys", status=1) == "disabled"
    pi.run("systemctl start vfd-keys")
    try:
        pi.write(KEYS, BINDINGS)
        pi.run("systemctl reload vfd-keys")
        wait_for(lambda: "being polled" in pi.run("vfdctl status"), "the listener")

        pi.write(KEYS, '[stpo]\nlong = "true"\n')
        pi.run("systemctl reload vfd-keys", status=1)
        wait_for(lambda: "keys.toml:1: " in pi.run("journalctl --unit=vfd-keys | cat"), "why")
        pi.write(KEYS, BINDINGS.replace("id -u", "echo not reloaded"))

        pid = pi.unit("MainPID")
        pi.run("vfdctl sim down stop")
        assert wait_for(lambda: pi.attempt("cat /run/survived 2>/dev/null")[1], "the end") == "0\n"
        assert pi.unit("MainPID") not in (pid, "0")
        pi.run("systemctl is-active vfd-keys")
    finally:
        pi.run("systemctl stop vfd-keys")
