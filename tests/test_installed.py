"""hydrokit as it is installed away from a clone. These tests need the package index."""

import os
import shutil
import subprocess
import sys

import pytest

from .support import ROOT

UV = [sys.executable, "-m", "uv"]


def call(*command, folder):
    done = subprocess.run(command, cwd=folder, capture_output=True, encoding="utf-8", errors="replace")
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def python(tmp_path_factory):
    """A new environment with hydrokit's dependencies, under a path with spaces and accents."""
    home = tmp_path_factory.mktemp("installed") / "Área de trabalho"
    call(*UV, "venv", "--python", sys.executable, home, folder=ROOT)
    program = home / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
    call(*UV, "pip", "install", "--python", program, "-r", ROOT / "pins" / "course.txt", folder=ROOT)
    return program


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_init_a_lesson_assign_and_grade(python, tmp_path, source):
    folder = tmp_path / "Hidráulica II"
    folder.mkdir()
    if source == "wheel":
        call(*UV, "build", "--wheel", "--out-dir", tmp_path, folder=ROOT)
        (package,) = tmp_path.glob("*.whl")
    elif (ROOT / ".git").exists() and shutil.which("git"):
        package = f"hydrokit @ git+{ROOT.as_uri()}"
    else:
        pytest.skip("this is not a git clone")
    call(*UV, "pip", "install", "--python", python, "--no-deps", "--reinstall", package, folder=folder)
    hydrokit = python.with_name("hydrokit")

    call(hydrokit, "init", "curso", folder=folder)
    lesson = "curso/notebooks/03_darcy_weisbach.ipynb"
    call(
        python,
        "-m",
        "pytest",
        "--nbval-lax",
        "--nbval-current-env",
        "-p",
        "no:cacheprovider",
        lesson,
        folder=folder,
    )
    (folder / "turma.csv").write_text("id,name\n1,Student A\n", encoding="utf-8")
    call(hydrokit, "assign", "03", "--roster", "turma.csv", "--out", "lição", "--solved", folder=folder)
    call(hydrokit, "grade", "lição", "lição/private/solved", "--out", "notas", folder=folder)
    assert (folder / "notas" / "grades.csv").read_text(encoding="utf-8-sig").endswith(",70,70,graded\n")
