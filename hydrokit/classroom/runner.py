"""Runs one notebook's cells for `--rerun`, in a process of its own.

It reads {"cells": [...], "memory": bytes} from standard input. Among whatever the cells print, it
writes a line that starts with `PREFIX` before each cell and for each recorded answer.
"""

import json
import os
import sys
from contextlib import suppress
from typing import Any

PREFIX = b"\x1ehydrokit "


def _report(**event: Any) -> None:
    os.write(1, b"\n" + PREFIX + json.dumps(event).encode("ascii") + b"\n")


def main() -> None:
    from IPython.core.displaypub import DisplayPublisher
    from IPython.core.interactiveshell import InteractiveShell
    from traitlets.config import Config

    from ..practice.exercise import RECORD

    job = json.load(sys.stdin)  # after which `input()` meets the end of the file at once
    if sys.platform != "win32":
        import resource

        # The parent watches the memory too, but only ten times a second.
        for limit, size in (resource.RLIMIT_DATA, job["memory"]), (resource.RLIMIT_FSIZE, 100_000_000):
            with suppress(ValueError, OSError):
                resource.setrlimit(limit, (size, size))

    class Publisher(DisplayPublisher):
        def publish(self, data: Any, *_: Any, **__: Any) -> None:
            if RECORD in data:
                _report(output={"data": {RECORD: data[RECORD]}})

    config = Config({"HistoryManager": {"enabled": False}, "InteractiveShell": {"xmode": "Minimal"}})
    shell = InteractiveShell.instance(config=config, display_pub_class=Publisher)
    shell.enable_gui = lambda gui=None: None  # type: ignore[method-assign]  # so that %matplotlib works
    for index, source in job["cells"]:
        _report(cell=index)
        result = shell.run_cell(source)
        if fault := result.error_before_exec or result.error_in_exec:
            _report(error=type(fault).__name__)
    _report(done=True)


if __name__ == "__main__":
    main()
