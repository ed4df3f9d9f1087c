"""Set up hydrokit on first use, then run it.

python start.py            open the course in JupyterLab
python start.py test       run every test; further arguments go to pytest
python start.py refresh    run the lessons and solutions again, and derive the exercise sheets
python start.py doctor     any other arguments go to the hydrokit command
"""

from __future__ import annotations

import contextlib
import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = str(VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python"))


def succeeds(*command: str) -> bool:
    try:
        return subprocess.call(command, cwd=ROOT) == 0
    except OSError:
        return False


def install(*what: str) -> bool:
    """Install with uv, which takes seconds, or else with pip, which takes minutes."""
    if succeeds(PYTHON, "-m", "uv", "pip", "install", "--python", PYTHON, *what):
        return True
    print("Trying with pip instead.", flush=True)
    return succeeds(PYTHON, "-m", "pip", "install", *what)


def set_up(group: str) -> None:
    """Install one file of pins, unless a stamp says that this was done to the end."""
    pins, stamp = ROOT / "pins" / f"{group}.txt", VENV / f"{group}.done"
    optional = pins.with_stem(f"{group}-optional")
    recipe = pins.read_bytes() + optional.read_bytes() + os.fsencode(ROOT)
    digest = hashlib.sha256(recipe).hexdigest()
    if stamp.is_file() and stamp.read_text(encoding="utf-8") == digest and Path(PYTHON).exists():
        return
    print(f"Installing the {group} packages into {VENV}. This is done once.", flush=True)
    if group == "course":
        # Afresh, because an install that was cut short can leave a package half written.
        try:
            venv.create(VENV, clear=True, with_pip=True, symlinks=os.name != "nt")
        except (OSError, subprocess.CalledProcessError) as fault:
            sys.exit(f"Could not create {VENV}: {fault}\nOn Debian or Ubuntu, install python3-venv first.")
        succeeds(PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "uv")
    if not (install("-r", str(pins)) and (group != "course" or install("--no-deps", "-e", "."))):
        sys.exit("The install failed. Check the network connection, and run this command again.")
    for pin in optional.read_text(encoding="utf-8").split():
        if not install("--only-binary", ":all:", "-c", str(ROOT / "pins" / "course.txt"), pin):
            print(f"{pin} has no build for this computer. hydrokit carries on without it.")
    stamp.write_text(digest, encoding="utf-8")


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("hydrokit needs Python 3.11 or later, from python.org. This is " + sys.version.split()[0])
    set_up("course")
    folder, command = ROOT, arguments[:1]
    if command == ["test"]:
        set_up("test")
        run = [
            "pytest",
            "-n",
            "auto",
            "--maxprocesses",
            "4",
            "--dist",
            "loadscope",
            "--no-loadscope-reorder",
            *arguments[1:],
        ]
    elif command == ["refresh"]:
        run = ["tools.refresh", *arguments[1:]]
    else:
        folder, run = Path.cwd() if arguments else ROOT, ["hydrokit", *(arguments or ["lab"])]
    child = subprocess.Popen([PYTHON, *([] if folder == ROOT else ["-P"]), "-m", *run], cwd=folder)
    while child.poll() is None:
        with contextlib.suppress(KeyboardInterrupt):  # Ctrl+C reaches the child too: let it finish
            child.wait()
    return child.returncode


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit("\nStopped. Run the same command to carry on.")
