"""Installing, copying and starting the course."""

import json
import os
import re
import subprocess
import sys
import tomllib

import pytest
import yaml
from packaging.requirements import Requirement

import start
from hydrokit import doctor
from hydrokit.cli import main
from hydrokit.course import MARKER, master, student_seed

from .support import ROOT

NEEDED = [
    Requirement(line)
    for line in tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["dependencies"]
]


def test_conda_gets_the_same_packages():
    listed = yaml.safe_load((ROOT / "environment.yml").read_text(encoding="utf-8"))["dependencies"]
    *conda, pip = listed
    ours = {f"{need.name}{need.specifier}" for need in NEEDED if need.name != "epanet-plus"}
    assert {name.replace("lazy_loader", "lazy-loader") for name in conda} == ours | {"python>=3.11", "pip"}
    assert pip == {"pip": ["."]}


def test_the_pins_are_plain_and_meet_the_requirements():
    lines = [
        line for path in (ROOT / "pins").iterdir() for line in path.read_text(encoding="utf-8").splitlines()
    ]
    pins = [re.fullmatch(r"([\w.-]+)==([\w.]+)( ; [^/]*)?", line) for line in lines]
    assert all(pins)
    for need in NEEDED:
        versions = [pin[2] for pin in pins if pin[1] == need.name]
        assert versions and all(version in need.specifier for version in versions), need


def test_importing_loads_no_heavy_library():
    code = "import sys, hydrokit; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], encoding="utf-8").split()
    assert not {"numpy", "scipy", "pint", "matplotlib", "pandas", "sympy", "numba", "ipywidgets"} & set(
        loaded
    )


def test_init_adds_what_is_missing_and_touches_nothing_else(tmp_path):
    copy = tmp_path / "Hidráulica 2"
    assert main(["init", str(copy)]) == 0
    assert not (copy / "solutions").exists()
    edited, deleted = copy / "notebooks/03_darcy_weisbach.ipynb", copy / "exercises/03_darcy_weisbach.ipynb"
    edited.write_text("mine", encoding="utf-8")
    deleted.unlink()
    seed = (copy / MARKER).read_bytes()
    assert main(["init", str(copy), "--solutions"]) == 0
    assert edited.read_text(encoding="utf-8") == "mine" and (copy / MARKER).read_bytes() == seed
    assert deleted.is_file() and (copy / "solutions" / deleted.name).is_file()


def test_init_refuses_the_master_and_a_file(tmp_path, capsys):
    (tmp_path / "file").touch()
    assert main(["init", str(master())]) == main(["init", str(tmp_path / "file")]) == 1
    assert re.search("master files.*\n.*cannot use", capsys.readouterr().err)


@pytest.mark.parametrize(
    ("content", "words"), [("{", "damaged"), ('{"format": 1}', "damaged"), ('{"format": 99}', "newer")]
)
def test_a_marker_that_cannot_be_read_says_so(tmp_path, monkeypatch, content, words):
    (tmp_path / MARKER).write_text(content, encoding="utf-8")
    monkeypatch.chdir(tmp_path)
    with pytest.raises(ValueError, match=words):
        student_seed()


def test_doctor_uses_its_own_kernel_and_names_what_is_missing(tmp_path, monkeypatch, capsys):
    stray = tmp_path / "kernels" / "python3"
    stray.mkdir(parents=True)
    (stray / "kernel.json").write_text(
        json.dumps({"argv": ["no-such-python"], "display_name": "x"}), encoding="utf-8"
    )
    monkeypatch.setenv("JUPYTER_PATH", str(tmp_path))
    monkeypatch.setattr(doctor, "_REQUIRED", "numpy absent_module")
    assert main(["doctor"]) == 1
    report = capsys.readouterr().out
    assert re.findall(r"FAIL  (\w+)", report) == ["absent_module"] and "ok    kernel" in report


def test_start_falls_back_on_pip_redoes_a_broken_install_and_then_starts_at_once(tmp_path, monkeypatch):
    calls, working = [], set()
    monkeypatch.setattr(start, "VENV", tmp_path)
    monkeypatch.setattr(start, "PYTHON", os.fspath(tmp_path))
    monkeypatch.setattr(start.venv, "create", lambda *_, **__: None)
    monkeypatch.setattr(start, "succeeds", lambda *command: calls.append(command) or command[2] in working)
    with pytest.raises(SystemExit, match="install failed"):
        start.set_up("course")
    working.add("pip")
    calls.clear()
    start.set_up("course")
    assert any(call[2] == "pip" and "-r" in call for call in calls)
    calls.clear()
    start.set_up("course")
    assert calls == []
