"""A small made-up class, for the tests of assigning and grading."""

import csv
import json
from unittest.mock import patch

from hydrokit.classroom.assignment import Assignment, file_stem
from hydrokit.cli import main
from hydrokit.practice.exercise import RECORD

from .support import ROOT

WEEK3 = ROOT / "docs" / "examples" / "week3.toml"
ROSTER = "id,name\n00123,Student Á\n1002,Student B\n1003,Student C\n1004,Student D\n"


class Round:
    """An assignment, a folder of submissions and the results, under one folder."""

    def __init__(self, folder, roster=ROSTER, chosen=WEEK3, *flags, seed="ab"):
        self.folder, self.hw, self.inbox, self.out = folder, folder / "hw", folder / "inbox", folder / "out"
        self.inbox.mkdir()
        with patch("secrets.token_hex", lambda size: seed * size):  # the same draws in every run
            assert self.assign(roster, chosen, "--solved", *flags) == 0

    def assign(self, roster, chosen=WEEK3, *flags):
        (self.folder / "roster.csv").write_text(roster, encoding="utf-8")
        return main(
            [
                "assign",
                str(chosen),
                "--roster",
                str(self.folder / "roster.csv"),
                "--out",
                str(self.hw),
                *flags,
            ]
        )

    def notebook(self, id, kind="private/solved"):
        return json.loads((self.hw / kind / f"{file_stem(id)}.ipynb").read_bytes())

    def hand_in(self, name, notebook):
        (self.inbox / name).parent.mkdir(exist_ok=True)
        (self.inbox / name).write_bytes(
            notebook if isinstance(notebook, bytes) else json.dumps(notebook).encode()
        )

    def run(self, *flags, source=None):
        return main(["grade", str(self.hw), str(source or self.inbox), "--out", str(self.out), *flags])

    def grade(self, *flags, source=None):
        assert self.run(*flags, source=source) == 0
        return {row["id"]: row for row in self.table("grades.csv")}

    def table(self, name):
        with (self.out / name).open(encoding="utf-8-sig", newline="") as file:
            return list(csv.DictReader(file))

    def page(self, name):
        return (self.out / f"{name}.html").read_text(encoding="utf-8")

    def right(self, id, problem, part):
        return Assignment.open(self.hw).keys(id, problem)[part].right


def record(notebook, problem):
    """The recorded answers to a problem, to be changed in place."""
    shown = (output["data"] for cell in notebook["cells"] for output in cell.get("outputs", []))
    return next(data[RECORD] for data in shown if data.get(RECORD, {}).get("problem") == problem)


def answer(notebook, variable, code):
    """Type `code` into the cell that checks a problem."""
    next(cell for cell in notebook["cells"] if f"{variable}.check(" in cell["source"])["source"] = code
    return notebook


RISING_MAIN = """
given = p1.given
v = given.flow / (np.pi * given.diameter**2 / 4)
f = 0.25 / np.log10(given.roughness / given.diameter / 3.7 + 5.74 / (v * given.diameter / 1e-6) ** 0.9) ** 2 / {}
loss = f * given.length / given.diameter * v**2 / (2 * g)
p1.check(velocity=v, f=f, head_loss=loss, pump_head=given.lift + loss)
"""
