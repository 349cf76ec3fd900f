"""The manual's links lead somewhere, and its configs can be pasted."""

import re
import subprocess

from harness import SOURCE, TIMEOUT, VFDD

PAGES = [SOURCE / "README.md", *sorted((SOURCE / "docs").glob("*.md"))]


def links(page):
    return [page.parent / target for target in re.findall(r"\]\(([^)#:]+)[)#]", page.read_text())]


def test_links_lead_to_files_and_no_page_is_left_out():
    targets = {target.resolve() for page in PAGES for target in links(page)}
    assert [target for target in targets if not target.exists()] == []
    assert {*PAGES[1:], *(SOURCE / "docs/man").iterdir()} <= targets


def test_configs_pass_the_check(folder):
    configs = [config for page in PAGES for config in
               re.findall(r"```toml\n *(\[display\.[^`]*chip = [^`]*)```", page.read_text())]
    assert len(configs) >= 5
    for config in configs:
        (folder / "vfdd.toml").write_text(config)
        done = subprocess.run([VFDD, "--check", "-c", folder / "vfdd.toml"],
                              capture_output=True, text=True, timeout=TIMEOUT)
        assert (done.returncode, done.stderr) == (0, ""), config
