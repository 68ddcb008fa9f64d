"""The commands that the manual shows."""

import os
import re
import subprocess

import pytest

from programs import PROGRAMS, ROOT

PAGES = ["algorithms", "assignment", "clustering", "cut-trees", "cutctl", "flows", "generators",
         "weak-points", "edits"]


@pytest.mark.parametrize("page", ["README.md", *(f"docs/{page}.md" for page in PAGES)])
def test_its_commands_work(page, server, tmp_path):
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    blocks = "".join(re.findall(r"^```\w*\n(.*?)^```", (ROOT / page).read_text(), re.M | re.S))
    commands = re.findall(r"^(?:\$ )?((?:cutctl [a-z]|printf ).*)", blocks, re.M)
    assert commands
    settings = {"PATH": f"{PROGRAMS}:{os.environ['PATH']}", "CUTD_SERVER": server}
    for command in commands:
        without_graphviz = command.partition("| dot ")[0]
        subprocess.run(["bash", "-o", "pipefail", "-c", without_graphviz], cwd=tmp_path, check=True,
                       env=os.environ | settings, stdout=subprocess.DEVNULL, timeout=120)
