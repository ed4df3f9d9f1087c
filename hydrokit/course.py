"""A person's own copy of the course."""

import json
import os
import secrets
from pathlib import Path
from typing import Any

from .errors import HydrokitError

MARKER = "hydrokit-course.json"
FORMAT = 1
SEED = "HYDROKIT_SEED"  # in the environment, it overrides the copy's own seed


def master() -> Path:
    """The folder that holds the course as it was shipped: inside the wheel, or the clone itself."""
    package = Path(__file__).resolve().parent
    return package / "_course" if (package / "_course").is_dir() else package.parent


def copy_course(folder: Path, solutions: bool = False) -> list[Path]:
    """Add to `folder` the files that it lacks, and return them. A file that is there is never touched."""
    if folder.resolve() == master():
        raise HydrokitError(f"{folder} holds the course's master files. Choose another folder for your copy.")
    wanted = {
        folder / path.relative_to(master()): path.read_bytes()
        for part in ("notebooks", "exercises", *(["solutions"] if solutions else []))
        for path in sorted((master() / part).rglob("*"))
        if path.is_file() and not any(step.startswith(".") for step in path.relative_to(master()).parts)
    }
    wanted[folder / MARKER] = json.dumps({"format": FORMAT, "seed": secrets.token_hex(8)}).encode("utf-8")
    missing = [path for path in wanted if not os.path.lexists(path)]
    for path in missing:
        write_whole(path, wanted[path])
    return missing


def write_whole(path: Path, content: bytes) -> None:
    """Write a file so that an interruption leaves all of it or none of it."""
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(f".{path.name}.{os.getpid()}.part")
    partial.write_bytes(content)
    partial.replace(path)


def student_seed() -> str:
    """The seed of the course copy that holds the working folder; outside any copy, "0"."""
    if SEED in os.environ:
        return os.environ[SEED]
    for folder in (Path.cwd(), *Path.cwd().parents):
        if (folder / MARKER).is_file():
            return str(
                read_stored(
                    folder / MARKER, FORMAT, "Delete it, and run `hydrokit lab` for new numbers.", "seed"
                )["seed"]
            )
    return "0"


def read_stored(path: Path, newest: int, remedy: str, *needed: str) -> dict[str, Any]:
    """One of hydrokit's own JSON files, refused if it is damaged or from a later release."""
    try:
        stored = json.loads(path.read_bytes())
        later = stored["format"] > newest
        whole = later or all(key in stored for key in needed)
    except (ValueError, KeyError, TypeError):
        whole = later = False
    if later:
        raise HydrokitError(f"{path} was written by a newer hydrokit. Upgrade hydrokit to open it.")
    if not whole:
        raise HydrokitError(f"{path} is damaged. {remedy}")
    return stored
