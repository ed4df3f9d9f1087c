"""Walls round a student's code, by bubblewrap where it is installed."""

import shutil
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

PACKAGE = Path(__file__).resolve().parent.parent
_SYSTEM = ("/usr", "/bin", "/lib", "/lib64", "/etc/alternatives", "/etc/fonts", "/etc/ld.so.cache")


def walls(hidden: Sequence[Path] = ()) -> list[str]:
    """The start of a command that sees Python and an empty /tmp, and has no network."""
    needed = [*_SYSTEM, sys.prefix, sys.base_prefix, str(PACKAGE), str(Path(sys.executable).resolve().parent)]
    visible = list(dict.fromkeys(Path(path) for path in needed if Path(path).exists()))
    command = ["bwrap", "--unshare-all", "--die-with-parent", "--new-session", "--cap-drop", "ALL"]
    command += [
        "--proc",
        "/proc",
        "--dev",
        "/dev",
        "--remount-ro",
        "/dev",
        "--size",
        "200000000",
        "--tmpfs",
        "/tmp",
    ]
    for path in visible:
        command += ["--ro-bind", str(path), str(path)]
    for secret in (path.resolve() for path in hidden if path.exists()):
        for path in visible:
            if path.resolve() in secret.parents:  # kept inside the Python environment, of all places
                inside = str(path / secret.relative_to(path.resolve()))
                cover = ["--tmpfs", inside, "--remount-ro"] if secret.is_dir() else ["--ro-bind", "/dev/null"]
                command += [*cover, inside]
    return [*command, "--remount-ro", "/", "--chdir", "/tmp"]


def available() -> bool:
    """Whether bubblewrap is installed, and this system lets it work."""
    if shutil.which("bwrap") is None:
        return False
    return subprocess.run([*walls(), sys.executable, "-c", ""], capture_output=True).returncode == 0
