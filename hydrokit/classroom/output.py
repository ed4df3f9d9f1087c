"""The folder that grading writes to, in which nothing of the instructor's is lost."""

import hashlib
import json
from pathlib import Path

from ..course import read_stored, write_whole
from ..errors import HydrokitError

GRADING_FORMAT = 1


class Output:
    """Remembers what it wrote. A file that has changed since is the instructor's, and is moved aside."""

    def __init__(self, folder: Path, assignment_id: str) -> None:
        self.folder, self._ledger = folder, folder / "hydrokit-grading.json"
        self._stored = {"format": GRADING_FORMAT, "assignment": assignment_id}
        self._written: dict[str, str] = {}
        self.moved: list[Path] = []
        if self._ledger.is_file():
            stored = read_stored(self._ledger, GRADING_FORMAT, "Delete it.", "assignment", "written")
            if stored["assignment"] != assignment_id:
                raise HydrokitError(f"{folder} holds the grades of another assignment. Choose a new folder.")
            self._written = stored["written"]

    def write(self, name: str, content: bytes) -> None:
        path = self.folder / name
        if (
            path.exists()
            and (old := path.read_bytes()) != content
            and _digest(old) != self._written.get(name)
        ):
            aside = (path.with_stem(f"{path.stem} (yours {number})") for number in range(1, 10**6))
            self.moved.append(path.rename(next(free for free in aside if not free.exists())))
        write_whole(path, content)
        self._written[name] = _digest(content)

    def close(self) -> None:
        write_whole(self._ledger, json.dumps({**self._stored, "written": self._written}).encode("utf-8"))


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:32]
