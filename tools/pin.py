"""Write pins/ afresh from pyproject.toml, with the newest versions: `python -m tools.pin`."""

import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
OPTIONAL = ("epanet-plus", "llvmlite", "numba")  # start.py carries on where these have no wheel


def resolve(*extras: str) -> list[str]:
    command = [sys.executable, "-m", "uv", "pip", "compile", "pyproject.toml", "--quiet", "--universal"]
    command += ["--python-version", "3.11", "--no-header", "--no-annotate", *extras]
    return subprocess.check_output(command, cwd=ROOT, encoding="utf-8").splitlines()


def main() -> None:
    everything, course = resolve("--extra", "test"), resolve()
    groups = {
        "course": [pin for pin in course if not pin.startswith(OPTIONAL)],
        "test-optional": ["rthym-moc==0.4.1"],  # a peer, with wheels for few versions of Python
        "course-optional": [
            pin.split()[0] for pin in course if pin.startswith(OPTIONAL) and "llvmlite" not in pin
        ],
        "test": [pin for pin in everything if pin not in course],
    }
    for group, pins in groups.items():
        (ROOT / "pins" / f"{group}.txt").write_text("\n".join(pins) + "\n", encoding="utf-8", newline="\n")


if __name__ == "__main__":
    main()
