"""`hydrokit grade` on sheet 03, beside `nbgrader autograde` on the same sheet. Needs `pip install nbgrader`.

Every submission holds the worked solution. The class is made up, and a third of its recorded numbers are wrong.
"""

import json
import os
import random
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import nbformat
import psutil

from hydrokit.practice.exercise import RECORD
from tests.support import ROOT

SOLUTION = ROOT / "solutions" / "03_darcy_weisbach.ipynb"
SAMPLE = 10  # submissions for the tools that run code


def measure(*command, folder):
    """Seconds and peak megabytes of a Python module's run."""
    start, peak = time.perf_counter(), 0
    environment = {**os.environ, "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    process = psutil.Popen([sys.executable, "-m", *command], cwd=folder, env=environment, **quiet)
    while process.poll() is None:
        peak = max(peak, process.memory_info().rss)
        time.sleep(0.02)
    assert process.returncode == 0, command
    return time.perf_counter() - start, peak / 1e6


def make_class(folder, size):
    folder.mkdir()
    (folder / "roster.csv").write_text(
        "id,name\n" + "".join(f"s{i:04},Student {i}\n" for i in range(size)), "utf-8"
    )
    seconds, _ = measure(
        "hydrokit", "assign", "03", "--roster", "roster.csv", "--out", "hw", "--solved", folder=folder
    )
    inbox, chance = shutil.copytree(folder / "hw/private/solved", folder / "inbox"), random.Random(0)
    worked = [cell for cell in json.loads(SOLUTION.read_bytes())["cells"] if cell["cell_type"] == "code"][
        1:-1
    ]
    worked = [cell | {"outputs": []} for cell in worked if "hk.exercise" not in "".join(cell["source"])]
    for path in sorted(inbox.iterdir()):
        notebook = json.loads(path.read_bytes())
        for cell in notebook["cells"]:
            for output in cell.get("outputs", []):
                if RECORD in output["data"]:
                    cell["source"] = ""  # the solution's working, below, takes its place
                for entry in output["data"].get(RECORD, {}).get("answers", {}).values():
                    if isinstance(entry["value"], float) and chance.random() < 1 / 3:
                        entry["value"] *= chance.choice([0.25, 1000, chance.uniform(0.7, 1.3)])
        notebook["cells"] += worked
        path.write_text(json.dumps(notebook, indent=1), encoding="utf-8")
    return seconds


def nbgrader(folder):
    notebook = nbformat.read(SOLUTION, as_version=4)
    for index, cell in enumerate(notebook.cells):
        cell.metadata.clear()
        if cell.cell_type == "code" and ".check(" in cell.source:
            cell.source = cell.source.replace("\np", "\nassert p")
            marks = {"grade": True, "points": 10, "locked": True, "solution": False, "task": False}
            cell.metadata.nbgrader = {**marks, "grade_id": f"cell-{index}", "schema_version": 3}
    (folder / "source/hw").mkdir(parents=True)
    nbformat.write(notebook, folder / "source/hw/sheet.ipynb")
    measure("nbgrader", "generate_assignment", "hw", folder=folder)
    for student in range(SAMPLE):
        shutil.copytree(folder / "release/hw", folder / f"submitted/s{student}/hw")
    return measure("nbgrader", "autograde", "hw", folder=folder)[0] / SAMPLE


with tempfile.TemporaryDirectory() as scratch:
    peer = nbgrader(Path(scratch, "nbgrader"))
    print(f"nbgrader autograde, {SAMPLE} submissions: {peer:.2f} s each")
    for size, flags in (300, []), (3000, []), (SAMPLE, ["--rerun"]):
        folder = Path(scratch, str(size))
        assigning = make_class(folder, size)
        seconds, peak = measure("hydrokit", "grade", "hw", "inbox", "--out", "out", *flags, folder=folder)
        print(
            f"{' '.join(['hydrokit grade', *flags])}, {size} submissions: {seconds:.1f} s, {seconds / size * 1e3:.1f} ms each, "
            f"{peer * size / seconds:.1f} times as fast, {peak:.0f} MB (assign --solved took {assigning:.1f} s)",
            flush=True,
        )
