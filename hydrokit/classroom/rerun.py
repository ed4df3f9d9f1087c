"""Running submissions afresh, to see whether their code gives the answers that they recorded."""

import json
import os
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import IO, Any

import psutil
from tqdm import tqdm

from ..errors import HydrokitError
from . import sandbox
from .assignment import Assignment
from .collect import Submission, read_notebook, records_in, source_of
from .runner import PREFIX
from .scoring import latest

MAX_OUTPUT = 10_000_000  # bytes from one notebook
MAX_PROCESSES = 32
MAX_STOPS = 3  # cells stopped at a limit, before the notebook is given up
NOTEBOOK_TIMES = 5  # a whole notebook gets this many times one cell's seconds
_START_SECONDS = 120


@dataclass
class _Run:
    """What a running notebook has reported so far."""

    cell: int | None = None
    since: float = field(default_factory=time.monotonic)
    size: int = 0
    done: bool = False
    outputs: list[Any] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)

    def follow(self, stream: IO[bytes]) -> None:
        while self.size <= MAX_OUTPUT and (line := stream.readline(1_000_000)):
            self.size += len(line)
            with suppress(ValueError, TypeError, AttributeError, RecursionError):  # a cell may print anything
                event = json.loads(line.removeprefix(PREFIX)) if line.startswith(PREFIX) else {}
                if isinstance(event.get("cell"), int):
                    self.cell, self.since = event["cell"], time.monotonic()
                if "output" in event:
                    self.outputs.append(event["output"])
                if "error" in event:
                    self.errors.append(f"code cell {self.cell} raised {ascii(event['error'])[1:-1][:40]}")
                self.done |= "done" in event


class Rerun:
    """The limits, and the choice of walls."""

    def __init__(self, seconds: float = 30, megabytes: float = 2000, unsafe: bool = False) -> None:
        if not (0 < seconds < 1e6 and 300 <= megabytes < 1e7):
            raise HydrokitError("--time-limit must be above 0 seconds, and --memory-limit at least 300 MB.")
        self.seconds, self.memory, self.walled = seconds, int(megabytes * 1e6), sandbox.available()
        if not self.walled and not unsafe:
            raise HydrokitError(
                "--rerun found no working bubblewrap (Linux only), so students' code would run with your rights: "
                "it could read the key, change your files and use the network. "
                "To accept that, add --no-sandbox. Grading without --rerun runs nothing."
            )

    def compare(
        self, assignment: Assignment, submissions: Mapping[str, Submission], hidden: Sequence[Path]
    ) -> None:
        """Run each student's notebook, and flag what differs. Answers that were never recorded are added."""
        walls = sandbox.walls(hidden) if self.walled else []
        ids = [id for id, submission in submissions.items() if submission.notebooks]

        def run(id: str) -> tuple[list[Any], list[str]]:
            outputs: list[Any] = []
            remarks: list[str] = []
            for file in submissions[id].notebooks[:5]:
                more, said = self._notebook([source_of(cell) for cell in read_notebook(file)], walls)
                outputs, remarks = outputs + more, remarks + said
            return outputs, remarks

        pool = ThreadPoolExecutor(
            max(1, min(os.cpu_count() or 1, psutil.virtual_memory().available // self.memory))
        )
        try:
            runs = tqdm(pool.map(run, ids), "Running", len(ids), unit="student", disable=None)
            for id, (outputs, remarks) in zip(ids, runs, strict=True):
                _note_differences(assignment, id, submissions[id], outputs, remarks)
        finally:
            pool.shutdown(cancel_futures=True)

    def _notebook(self, sources: list[str], walls: list[str]) -> tuple[list[Any], list[str]]:
        """Run all the cells. One that passes a limit is left out and the run starts again, so the rest count."""
        cells, stops = dict(enumerate(sources, 1)), []
        while True:
            run, limit = self._attempt(cells, walls)
            if limit and run.cell is None:
                raise HydrokitError(
                    "Python could not start for --rerun. Raise --memory-limit, or run `hydrokit doctor`."
                )
            if limit:
                stops.append(f"code cell {run.cell} was stopped ({limit})")
            if not limit or len(stops) > MAX_STOPS or cells.pop(run.cell or 0, None) is None:
                return run.outputs, stops + run.errors[:3]

    def _attempt(self, cells: dict[int, str], walls: list[str]) -> tuple[_Run, str]:
        run = _Run()
        with (
            tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch,
            tempfile.TemporaryFile() as job,
        ):
            job.write(json.dumps({"cells": list(cells.items()), "memory": self.memory}).encode("ascii"))
            job.seek(0)
            environment = {name: os.environ[name] for name in ("PATH", "SYSTEMROOT") if name in os.environ}
            environment |= dict.fromkeys(
                ("HOME", "USERPROFILE", "TEMP", "NUMBA_CACHE_DIR"), "/tmp" if walls else scratch
            )
            environment |= {
                "MPLBACKEND": "agg",
                "OMP_NUM_THREADS": "1",
                "OPENBLAS_NUM_THREADS": "1",
                "PYTHONUTF8": "1",
            }
            command = [*walls, sys.executable, "-u", "-m", "hydrokit.classroom.runner"]
            pipes: dict[str, Any] = {"stdin": job, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
            process = psutil.Popen(command, cwd=scratch, env=environment, **pipes)
            reader = threading.Thread(target=run.follow, args=[process.stdout], daemon=True)
            reader.start()
            try:
                limit = self._watch(process, run, reader)
            finally:
                for member in _family(process):
                    with suppress(psutil.Error):
                        member.kill()
                process.wait()
            reader.join(5)
        return run, limit

    def _watch(self, process: psutil.Popen, run: _Run, reader: threading.Thread) -> str:
        """Wait for the end of a run, and name the limit that it passed, if any."""
        deadline = time.monotonic() + NOTEBOOK_TIMES * self.seconds + _START_SECONDS
        while not run.done:
            reader.join(0.1)
            if run.size > MAX_OUTPUT:
                return "too much output"
            if not reader.is_alive():
                return "" if run.done else "it ended Python"
            now, family, used = time.monotonic(), _family(process), 0
            if now > deadline or now - run.since > (_START_SECONDS if run.cell is None else self.seconds):
                return "too long"
            for member in family:
                with suppress(psutil.Error):
                    used += member.memory_info().rss
            if used > self.memory or len(family) > MAX_PROCESSES:
                return "too much memory" if used > self.memory else "too many processes"
        return ""


def _family(process: psutil.Popen) -> list[psutil.Process]:
    try:
        return [process, *process.children(recursive=True)]
    except psutil.Error:
        return []


def _note_differences(
    assignment: Assignment, student_id: str, submission: Submission, outputs: list[Any], remarks: list[str]
) -> None:
    fresh = []
    with suppress(HydrokitError):
        fresh = [record for record in records_in(outputs) if record["owner"] == assignment.owner(student_id)]
    differing, added = [], []
    for id in assignment.problem_set.entries:
        question = assignment.question(student_id, id)
        before, after = latest(question, submission.records)[0], latest(question, fresh)[0]
        for name, ask in question.asks.items():
            old, new = before.get(name, {}).get("value"), after.get(name, {}).get("value")
            if name not in before and new is not None:
                added.append({"problem": id, "answers": {name: after[name]}, "time": 0})
            elif old is not None and (new is None or not ask.form.matches(new, old)):
                now = "nothing" if new is None else ask.form.show(new)[:60]
                differing.append(f"{id} {name} (recorded {ask.form.show(old)[:60]}, now {now})")
    if remarks:
        submission.flags.append(f"When run again, {'; '.join(remarks)}.")
    if differing:
        submission.flags.append(
            f"When run again, these differ: {'; '.join(differing)}. The recorded ones count."
        )
    if added:
        submission.records += added
        submission.faults = [fault for fault in submission.faults if "no recorded answers" not in fault]
        submission.flags.append(f"{len(added)} answers were not recorded, and are taken from the fresh run.")
