"""Bytes to text, whatever program saved them."""

import codecs
from pathlib import Path

from ..errors import HydrokitError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_bytes(path: str | Path, limit: int) -> bytes:
    """A file's content, refused if it is missing or longer than `limit` bytes."""
    try:
        with Path(path).expanduser().open("rb") as file:
            data = file.read(limit + 1)
    except OSError as fault:
        raise HydrokitError(
            f"Cannot open {path}: {fault.strerror}. The working folder is {Path.cwd()}."
        ) from None
    if len(data) > limit:
        raise HydrokitError(
            f"{path} is larger than the limit of {limit / 1e6:g} MB. Cut it down, or split it."
        )
    return data


def decode(data: bytes, name: str, encoding: str | None = None) -> tuple[str, bool]:
    """The text, with plain line ends, and whether its encoding had to be guessed (as Windows-1252)."""
    encoding = encoding or next((codec for mark, codec in _MARKS if data.startswith(mark)), None)
    start = data[:400]
    if encoding is None and start.count(0) > len(start) / 3:  # UTF-16 without its mark
        encoding = "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    guessed = False
    try:
        text = data.decode(encoding or "utf-8")
    except (UnicodeError, LookupError):
        if encoding:
            raise HydrokitError(f"{name} cannot be read as {encoding}. Save it again as UTF-8.") from None
        text, guessed = data.decode("cp1252", "replace"), True
    text = text.lstrip("\ufeff").rstrip("\x00\x1a")
    if "\x00" in text or text.startswith("%PDF"):
        raise HydrokitError(f"{name} is not a text file. Save it as CSV or plain text, in UTF-8.")
    return text.replace("\r\n", "\n").replace("\r", "\n"), guessed
