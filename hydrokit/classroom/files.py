"""The files that students handed in, from a folder or a zip. Nothing is ever unpacked to disk."""

import io
import re
import zipfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path, PurePosixPath

from ..errors import HydrokitError

MAX_FILE = 50_000_000  # bytes
MAX_UNPACKED = 5_000_000_000  # of the class's zip
MAX_INNER_UNPACKED = 200_000_000  # of a student's own zip
MAX_ENTRIES = 50_000
MAX_DEPTH = 2  # a student's zip inside the class's
_LITTER = re.compile(r"(^|/)(__MACOSX|__pycache__|\.[^/]+|Thumbs\.db|desktop\.ini)(/|$)")


@dataclass(frozen=True)
class File:
    """`read` gives the content, or refuses with the reason."""

    name: str
    read: Callable[[], bytes]


def handed_in(source: Path, leave_out: Path | None = None) -> list[File]:
    """Every file under a folder or in a zip, looking inside zips."""
    if source.is_dir():
        paths = [path for path in sorted(source.rglob("*")) if path.is_symlink() or path.is_file()]
        if leave_out and source.resolve() in leave_out.resolve().parents:
            paths = [path for path in paths if leave_out.resolve() not in path.resolve().parents]
        files = [File(path.relative_to(source).as_posix(), partial(_from_disk, path)) for path in paths]
        return list(_opened(files, 0))
    if not source.is_file():
        raise HydrokitError(f"There is no folder or zip at {source}.")
    if source.suffix.lower() != ".zip":
        return [File(source.name, partial(_from_disk, source))]
    try:
        return list(_opened(_members(source, "", MAX_UNPACKED), 1))
    except HydrokitError as refusal:
        raise HydrokitError(f"{source.name} {refusal}") from None


def _opened(files: list[File], depth: int) -> Iterator[File]:
    for file in files:
        if _LITTER.search(file.name):
            continue
        if not file.name.lower().endswith(".zip"):
            yield file
            continue
        try:
            if depth >= MAX_DEPTH:
                raise HydrokitError(f"is a zip more than {MAX_DEPTH} deep in other zips, and was refused.")
            yield from _opened(
                _members(io.BytesIO(file.read()), f"{file.name}/", MAX_INNER_UNPACKED), depth + 1
            )
        except HydrokitError as refusal:
            yield _refused(file.name, str(refusal))


def _refused(name: str, why: str) -> File:
    def refuse() -> bytes:
        raise HydrokitError(why)

    return File(name, refuse)


def _members(source: Path | io.BytesIO, prefix: str, limit: int) -> list[File]:
    try:
        archive = zipfile.ZipFile(source)
    except Exception:  # a damaged zip fails with many types
        raise HydrokitError("is not a readable zip. Download it again.") from None
    entries = [entry for entry in archive.infolist() if not entry.is_dir()]
    if len(entries) > MAX_ENTRIES or sum(entry.file_size for entry in entries) > limit:
        raise HydrokitError(
            f"unpacks to more than {limit / 1e6:g} MB or {MAX_ENTRIES:,} files, and was refused."
        )
    files = []
    for entry in entries:
        name = PurePosixPath(entry.filename.replace("\\", "/"))
        if name.is_absolute() or ".." in name.parts or re.match(r"[A-Za-z]:", str(name)):
            raise HydrokitError(f'holds "{name}", a path that escapes its folder, and was refused.')
        files.append(File(f"{prefix}{name}", partial(_from_zip, archive, entry)))
    return files


def _from_zip(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> bytes:
    _check_size(entry.file_size)
    # The other methods unpack a whole block at once, whatever size the entry declares.
    if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise HydrokitError("is packed by an unusual method. Unpack the zip yourself, and grade the folder.")
    try:
        with archive.open(entry) as packed:
            return packed.read(MAX_FILE)
    except Exception:
        raise HydrokitError("is damaged, or has a password.") from None


def _from_disk(path: Path) -> bytes:
    if path.is_symlink():
        raise HydrokitError("is a link, which is not followed.")
    try:
        _check_size(path.stat().st_size)
        return path.read_bytes()
    except OSError as fault:
        raise HydrokitError(f"cannot be opened: {fault.strerror}.") from None


def _check_size(size: int) -> None:
    if size > MAX_FILE:
        raise HydrokitError(f"is larger than the limit of {MAX_FILE / 1e6:g} MB.")
