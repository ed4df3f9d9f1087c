"""Grading, from files as students really send them."""

import copy
import io
import random
import shutil
import zipfile

import nbformat
import openpyxl
import pytest

from hydrokit import problems
from hydrokit.classroom import files
from hydrokit.classroom.assignment import Assignment
from hydrokit.classroom.gradebook import csv_bytes
from hydrokit.cli import main
from tools.refresh import run

from .classroom import RISING_MAIN, ROSTER, Round, answer, record
from .support import ROOT


@pytest.fixture
def work(tmp_path):
    return Round(tmp_path)


def totals(grades):
    return {id: float(row["total"]) for id, row in grades.items()}


def zipped(entries):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in entries.items():
            archive.writestr(name, content)
    return packed.getvalue()


def test_a_whole_round_in_real_kernels(work):
    typed = {
        "00123": RISING_MAIN.format(1),
        "1002": RISING_MAIN.format(4),  # Fanning's factor, carried on without another mistake
        "1003": "p1.check(velocity=7.7, f=0.9, head_loss=1, pump_head='2 kg')",
        "1004": "p1.check()",
    }
    for id, code in typed.items():
        work.hand_in(f"{id}.ipynb", answer(work.notebook(id, "handouts"), "p1", code))
        nbformat.write(run(work.inbox / f"{id}.ipynb"), work.inbox / f"{id}.ipynb")
    grades = work.grade()
    assert totals(grades) == {"00123": 20, "1002": 15, "1003": 0, "1004": 0}
    assert {(row["status"], row["possible"]) for row in grades.values()} == {("graded", "50")}
    assert "Fanning" in work.page("feedback/1002") and "Fanning" in work.page("report")
    assert "wrong dimension" in work.page("feedback/1003")


@pytest.mark.parametrize("lesson", problems.lessons()[1:])
def test_every_sheet_can_be_set_and_its_solved_notebooks_earn_full_marks(tmp_path, lesson):
    work = Round(tmp_path, ROSTER, lesson)
    assert all(
        row["total"] == row["possible"] for row in work.grade(source=work.hw / "private" / "solved").values()
    )


def test_a_forged_verdict_or_record_earns_nothing(work):
    notebook = work.notebook("1002")  # whose outputs will go on saying "Recorded"
    for id in Assignment.open(work.hw).problem_set.entries:
        forged = record(notebook, id)
        junk = [{"value": 1e6}, {"value": True}, {"value": [None]}, "right"]
        forged["answers"] = {name: junk[i] for i, name in enumerate(forged["answers"])}
        forged |= {"status": "right", "score": 1, "correct": True}
    work.hand_in("a.ipynb", notebook)
    assert totals(work.grade())["1002"] == 0


def test_cells_may_be_moved_and_the_last_run_counts(work):
    notebook = work.notebook("1002")
    later = copy.deepcopy(notebook)
    record(later, "hydrant")["time"] += 60
    record(later, "hydrant")["answers"] = {"pressure": {"value": 1.0}}
    notebook["cells"] = [
        {**cell, "metadata": {}, "id": "x"} for cell in later["cells"][::-1] + notebook["cells"][2:]
    ]
    work.hand_in("a.ipynb", notebook)
    assert totals(work.grade())["1002"] == 44
    assert "last one that you ran counts" in work.page("feedback/1002")


def test_a_platforms_zip_with_renamed_files_and_a_zip_inside(work):
    def solved(id):
        return (work.hw / "private" / "solved" / f"{id}.ipynb").read_bytes()

    entries = {
        "Student B_1003_assignsubmission_file_/hw1 (2).ipynb": solved("1002"),
        "x/mine.zip": zipped({"a/Untitled.ipynb.txt": solved("00123").decode().encode("utf-16")}),
        "__MACOSX/._hw.ipynb": b"\0",
        "x/.ipynb_checkpoints/hw.ipynb": solved("1002"),
    }
    (work.folder / "all.zip").write_bytes(zipped(entries))
    grades = work.grade(source=work.folder / "all.zip")
    assert [row["status"] for row in grades.values()] == ["graded", "graded", "missing", "missing"]
    assert totals(grades) == {"00123": 50, "1002": 50, "1003": 0, "1004": 0}


@pytest.mark.parametrize(
    ("content", "why"),
    [
        (b"", "empty"),
        (b'{"cells": [', "broken JSON"),
        (b'{"cells": ' + b"[" * 100_000, "broken JSON"),
        (b'{"cells": 3}', "not a notebook"),
        (b"%PDF-1.4", "a PDF"),
        ("cleared", "outputs were cleared"),
        ("last week", "another assignment"),
        ("practice", "practice sheet"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_bad_file_says_why_and_the_rest_are_graded(work, content, why):
    if content == "cleared":
        content = work.notebook("1002")
        for cell in content["cells"]:
            cell["outputs"] = []
    elif content == "last week":
        (work.folder / "old").mkdir()
        content = Round(work.folder / "old", seed="cd").notebook("1002")
    elif content == "practice":
        content = (ROOT / "solutions" / "03_darcy_weisbach.ipynb").read_bytes()
    work.hand_in("1002.ipynb", content)
    work.hand_in("nobody.ipynb", b"")
    work.hand_in("1003.ipynb", work.notebook("1003"))
    grades = work.grade()
    assert why in grades["1002"]["status"] and grades["1002"]["status"].startswith("not graded")
    assert (grades["1002"]["total"], grades["1003"]["total"]) == ("0", "50")
    assert "nobody.ipynb is empty" in work.page("report")


def test_a_classmates_notebook_or_numbers_are_flagged_with_whose(work):
    work.hand_in("00123.ipynb", work.notebook("00123"))
    work.hand_in("studentb_77_88_hw.ipynb", work.notebook("00123"))
    retyped = work.notebook("1003")
    for id in "03-rising-main", "hydrant":
        record(retyped, id)["answers"] = record(work.notebook("1004"), id)["answers"]
    work.hand_in("1003.ipynb", retyped)
    grades = work.grade()
    assert (grades["00123"]["total"], grades["1002"]["total"]) == ("50", "0")
    assert "is the notebook of Student Á (00123)" in grades["1002"]["status"]
    assert "right for the numbers of Student D (1004)" in grades["1003"]["status"]
    assert "Student D" not in work.page("feedback/1003")


def test_honest_mistakes_in_a_large_class_are_not_taken_for_copying(tmp_path):
    work, chance = (
        Round(tmp_path, "id,name\n" + "".join(f"s{i},Student {i}\n" for i in range(150))),
        random.Random(1),
    )
    for i in range(150):
        notebook = work.notebook(f"s{i}")
        for id in "03-rising-main", "hydrant":
            answers = record(work.notebook("s1") if i == 0 else notebook, id)["answers"]
            factor = (lambda: 1) if i == 0 else (lambda: chance.uniform(0.6, 1.4))
            record(notebook, id)["answers"] = {
                k: {"value": float(f"{a['value'] * factor():.3g}")} for k, a in answers.items()
            }
        work.hand_in(f"s{i}.ipynb", notebook)
    assert [id for id, row in work.grade().items() if "Flagged" in row["status"]] == ["s0"]


def test_names_and_ids_stay_text_and_files_stay_inside(tmp_path):
    work = Round(tmp_path, "id,name\n../x,=1+1\n00123,<b>Ana</b>\nCON,$a$ *b*\n")
    grades = work.grade(source=work.hw / "private" / "solved")
    assert grades["../x"]["name"] == "'=1+1" and set(totals(grades).values()) == {50}
    cells = openpyxl.load_workbook(work.out / "grades.xlsx").active
    assert [(cell.value, cell.data_type) for cell in (cells["B2"], cells["A3"])] == [
        ("=1+1", "s"),
        ("00123", "s"),
    ]
    assert "<b>Ana" not in work.page("feedback/00123") + str(work.notebook("00123"))
    assert len(list((work.out / "feedback").iterdir())) == len(list((work.hw / "handouts").iterdir())) == 3
    assert not list(tmp_path.rglob("x.*")) and not list(tmp_path.rglob("CON.*"))


def test_zips_that_escape_or_balloon_are_refused(work, monkeypatch, capsys):
    monkeypatch.setattr(files, "MAX_INNER_UNPACKED", 1000)
    work.hand_in("1002.zip", zipped({"../../a.ipynb": b"{}"}))
    work.hand_in("1003.zip", zipped({"a.ipynb": b" " * 2000}))
    work.hand_in("1004.zip", zipped({"a.zip": zipped({"b.zip": b""})}))
    grades = work.grade()
    assert ["escapes" in grades["1002"]["status"], "unpacks" in grades["1003"]["status"]] == [True, True]
    assert "deep" in grades["1004"]["status"]
    assert work.run(source=work.inbox / "1002.zip") == 1 and "escapes" in capsys.readouterr().err


def test_hand_marks_and_edits_outlive_grading_again(work, capsys):
    def written(id, text):
        notebook = work.notebook(id)
        record(notebook, "03-old-main")["answers"]["doubts"] = {"value": text}
        work.hand_in(f"{id}.ipynb", notebook)

    written("00123", "=A shut válve\n\ud800")
    assert work.grade()["00123"]["status"] == "graded: 1 written to mark."
    (row,) = work.table("marks.csv")
    # As a Portuguese spreadsheet saves it, without the leading zeros
    marks = "id;name;problem;part;points;comment;answer\n"
    marks += f"123;;03-old-main;doubts;1,5;Bom;{row['answer']}\n1004;;hydrant;;7;Late;\n"
    (work.out / "marks.csv").write_text(marks, encoding="cp1252")
    (work.out / "grades.csv").write_text("my notes", encoding="utf-8")
    written("1002", "Air.")
    assert totals(work.grade()) == {"00123": 49.5, "1002": 48, "1003": 0, "1004": 7}
    assert (work.out / "marks.csv").read_text(encoding="cp1252") == marks and "Bom" in work.page(
        "feedback/00123"
    )
    assert [row["id"] for row in work.table("marks-2.csv")] == ["1002"]
    assert (work.out / "grades (yours 1).csv").read_text(encoding="utf-8") == "my notes"

    written("00123", "Something else.")
    assert totals(work.grade())["00123"] == 48 and work.table("marks-3.csv")[0]["answer"] == "Something else."
    (work.out / "marks-4.csv").write_bytes(
        csv_bytes([["id", "problem", "part", "points"], ["1002", "hydrant", "loss", 60]])
    )
    assert work.run() == 1 and "marks-4.csv, line 2: 60 points is outside" in capsys.readouterr().err


def test_a_corrected_tolerance_or_key_regrades_and_feedback_holds_no_answer_unless_asked(work):
    notebook, loss = work.notebook("1002"), work.right("1002", "hydrant", "loss")
    record(notebook, "hydrant")["answers"] = {"loss": {"value": loss * 1.04}}
    work.hand_in("a.ipynb", notebook)
    assert work.grade()["1002"]["hydrant"] == "0" and "Answer:" not in work.page("feedback/1002")
    work.grade("--show-answers")
    assert f"{loss:.4g} m" in work.page("feedback/1002")

    def edit(name, old, new):
        path = work.hw / "private" / name
        path.write_text(path.read_text(encoding="utf-8").replace(old, new), encoding="utf-8")
        return work.grade()["1002"]["hydrant"]

    assert edit("set.toml", "# tolerance = 0.02", "tolerance = 0.05") == "6"
    assert edit("set.toml", "tolerance = 0.05", "tolerance = 0.01") == "0"
    assert edit("problems/my_problems.py", ".head_loss(flow)", ".head_loss(flow) * 1.04") == "6"


def test_the_layouts_for_moodle_and_canvas(tmp_path):
    work = Round(
        tmp_path,
        'Student,ID,SIS User ID,SIS Login ID,Section\n"A, Student",91,007,sa,T1\n"B, Student",92,008,sb,T1\n',
    )
    work.hand_in("a.ipynb", work.notebook("007"))
    work.grade()
    assert (work.out / "canvas.csv").read_text(encoding="utf-8-sig").splitlines() == [
        "Student,ID,SIS User ID,SIS Login ID,Section,Week 3: friction",
        "Points Possible,,,,,50",
        '"A, Student",91,007,sa,T1,50',
        '"B, Student",92,008,sb,T1,',
    ]
    assert [(row["ID number"], row["Week 3: friction"]) for row in work.table("moodle.csv")] == [
        ("007", "50"),
        ("008", ""),
    ]


def test_nothing_in_a_submission_is_run(work):
    work.hand_in("a.ipynb", answer(work.notebook("1002"), "p1", f"open({str(work.folder / 'ran')!r}, 'w')"))
    assert totals(work.grade())["1002"] == 50 and not (work.folder / "ran").exists()


def test_an_assignment_and_a_submission_of_format_1_still_grade(tmp_path):
    kept = shutil.copytree(ROOT / "tests" / "fixtures" / "format-1", tmp_path / "kept")
    assert (
        main(["grade", str(kept / "assignment"), str(kept / "submissions"), "--out", str(tmp_path / "out")])
        == 0
    )
    rows = (tmp_path / "out" / "grades.csv").read_text(encoding="utf-8-sig").splitlines()
    assert rows[1:] == [
        "00123,Student Á,15,10,0,0,25,50,graded: 1 written to mark.",
        "1002,Student B,0,0,0,0,0,50,missing",
    ]
    # The old handout must still run, and give what it recorded then.
    (submission,) = (kept / "submissions").iterdir()
    nbformat.write(run(submission), submission)
    assert (
        main(["grade", str(kept / "assignment"), str(kept / "submissions"), "--out", str(tmp_path / "again")])
        == 0
    )
    assert (tmp_path / "again" / "grades.csv").read_text(encoding="utf-8-sig").splitlines() == rows
