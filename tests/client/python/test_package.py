"""The package as users get it: its stubs, its wheel, an install from git, and the example."""

import os
import re
import shutil
import subprocess
import sys

import pytest

import cutd
from programs import BACKBONE, PROGRAMS, ROOT

MAIN_JOB = f"""
import cutd
print(cutd.__file__, cutd.connect().load({str(BACKBONE)!r}).cut_tree().min_cut_value)
"""
OFFLINE = "--quiet", "--no-index", "--no-build-isolation", "--no-deps", "--no-cache-dir"


def run(*command, **options):
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True, **options).stdout


def test_the_stubs_and_the_version_are_current(tmp_path):
    run(ROOT / "scripts/python_stubs.sh", tmp_path)
    for fresh in (tmp_path / "cutd/v1").iterdir():
        kept = ROOT / "client/python/cutd/v1" / fresh.name
        assert kept.read_text() == fresh.read_text(), "run scripts/python_stubs.sh"
    assert f"VERSION {cutd.__version__} " in (ROOT / "CMakeLists.txt").read_text()


@pytest.mark.parametrize("how", ["wheel", "git"])
def test_an_installed_package_does_the_main_job(tmp_path, how):
    checkout, python = tmp_path / "checkout", tmp_path / "venv/bin/python"
    ignored = shutil.ignore_patterns("build", "__pycache__", "*.egg-info")
    package = shutil.copytree(ROOT / "client/python", checkout / "client/python", ignore=ignored)
    user = {"PATH": f"{PROGRAMS}:{os.defpath}", "HOME": str(tmp_path)}
    run(sys.executable, "-m", "venv", "--system-site-packages", "--without-pip", tmp_path / "venv")

    if how == "wheel":
        run(python, "-m", "pip", "wheel", *OFFLINE, package, cwd=tmp_path, env=user)
        [source] = tmp_path.glob("cutd-*.whl")
    else:
        for words in "init -q", "add .", "-c user.name=A -c user.email=a@example.org commit -qm A":
            run("git", *words.split(), cwd=checkout, env=user)
        source = f"git+file://{checkout}#subdirectory=client/python"
    run(python, "-m", "pip", "install", *OFFLINE, source, env=user)
    shutil.rmtree(checkout)

    place, value = run(python, "-c", MAIN_JOB, cwd=tmp_path, env=user).split()
    assert place.startswith(f"{tmp_path}/venv/") and value == "12.5"
    assert os.path.exists(place.replace("__init__.py", "py.typed"))


def test_the_leiden_example(tmp_path):
    said = run(sys.executable, ROOT / "examples/leiden.py", cwd=tmp_path)
    good, given, left = map(int, re.search(r"(\d+) of Leiden's (\d+).* (\d+)\n", said).groups())
    assert good < given < left
    assert (tmp_path / "leiden.png").read_bytes().startswith(b"\x89PNG")
