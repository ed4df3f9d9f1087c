"""Rosters, problem sets and handouts."""

import json
import re

import nbformat
import openpyxl
import pytest

import hydrokit as hk
from hydrokit.classroom.assignment import Assignment
from hydrokit.classroom.problem_set import read_set
from hydrokit.cli import main
from hydrokit.practice.handout import unpack
from hydrokit.readers.roster import read_roster

from .classroom import ROSTER, WEEK3, Round


def opening(notebook):
    return re.search(r'hk\.handout\("(.+)", "(.+)"\)', notebook["cells"][1]["source"]).groups()


@pytest.mark.parametrize(
    "text",
    [
        "id,name\n007,Aluno São\n",
        "Turma 2\n\nN.º;Nome\n007; Aluno  São \n;\n",
        "Matrícula\tNome\tSobrenome\n007\tAluno\tSão\n",
        '"First name","Last name","ID number","Email address"\nAluno,São,007,a@example.org\n',
        'Student,ID,SIS User ID,SIS Login ID,Section\n  Points Possible,,,,\nAluno São,91,007,a,T1\n"Student, Test",92,,x,T1\n',
    ],
)
def test_rosters_as_they_are_exported(tmp_path, text):
    (tmp_path / "r.csv").write_text(text, encoding="cp1252")
    students, notes = read_roster(tmp_path / "r.csv")
    assert [(student.id, student.name) for student in students] == [("007", "Aluno São")]
    assert "Windows-1252" in notes[-1]


def test_another_code_page_is_refused_until_it_is_named(tmp_path):
    (tmp_path / "r.csv").write_text("id,name\n1,Студент\n", encoding="cp1251")
    with pytest.raises(ValueError, match="--encoding"):
        read_roster(tmp_path / "r.csv")
    assert read_roster(tmp_path / "r.csv", encoding="cp1251")[0][0].name == "Студент"


def test_a_workbook_keeps_zeros_that_are_only_a_format(tmp_path):
    book = openpyxl.Workbook()
    for row in ["ID", "Name"], [123, "Student A"], [20240001.0, "Student B"]:
        book.active.append(row)
    book.active["A2"].number_format = "00000"
    book.save(tmp_path / "r.xlsx")
    assert [student.id for student in read_roster(tmp_path / "r.xlsx")[0]] == ["00123", "20240001"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("id,name\na1,A\nA1,B\n", "line 3.*also that of A"),
        ("id,name\n1,A\n,B\n", "line 3.*nothing under"),
        ("id,name\n2.02E+09,A\n", "rounded"),
        ("id,name\n1,Surname, Name\n", "3 cells"),
        ("who,grade\n1,2\n", 'a column "id"'),
    ],
)
def test_a_bad_roster_is_refused(tmp_path, text, message):
    (tmp_path / "r.csv").write_text(text, encoding="utf-8")
    with pytest.raises(ValueError, match=message):
        read_roster(tmp_path / "r.csv")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('[[problem]]\nid = "03-rising-man"', 'Did you mean "03-rising-main"'),
        ('[[problem]]\nid = "03-scaling"\npionts = 3', 'Did you mean "points"'),
        ('[[problem]]\nid = "03-scaling"\ntolerance = 2', "two per cent"),
        ('[[problem]]\nid = "03-scaling"\ntolerance = 0,02', "decimals with a point"),
        ('[[problem]]\nid = "03-scaling"\nfeedback = true', "Move it above"),
        ('feedback = "no"\nproblem = ["03-scaling"]', "true or false"),
        ('problem = ["03-scaling", "03-scaling"]', "twice"),
        ('files = ["absent.py"]', "Cannot open"),
        ("format = 2", "newer"),
        ("", "list 1 to"),
    ],
)
def test_a_bad_set_is_refused(tmp_path, text, message):
    (tmp_path / "set.toml").write_text(text, encoding="utf-8")
    with pytest.raises(ValueError, match=message):
        read_set(tmp_path / "set.toml")


def test_a_handout_is_a_valid_notebook_with_no_answer_solution_or_seed(tmp_path):
    work = Round(tmp_path)
    notebook = work.notebook("1002", "handouts")
    nbformat.validate(notebook)
    questions, _ = unpack(opening(notebook)[1])
    everything = json.dumps([notebook, [question.as_data() for question in questions]])
    assert "hydrant draws" in everything
    secrets = (
        Assignment.open(work.hw).secret,
        "Fanning",
        "head_loss(",
        str(work.right("1002", "hydrant", "loss")),
    )
    assert [secret for secret in secrets if secret in everything] == []


@pytest.mark.parametrize(("flags", "status"), [((), "recorded"), (("--feedback",), "wrong")])
def test_a_check_marks_only_where_the_instructor_allows(tmp_path, capsys, flags, status):
    sheet = hk.handout(*opening(Round(tmp_path, ROSTER, WEEK3, *flags).notebook("1002", "handouts")))
    parts = sheet.exercise("03-rising-main").check(velocity=99, head_loss="3 kg").parts
    assert (parts["velocity"].status, parts["head_loss"].status) == (status, "unreadable")
    assert sheet.exercise("hydrant").check(loss=1).parts["loss"].status == "recorded"
    sheet.exercise("03-rising-main").reveal()
    assert capsys.readouterr().out.endswith("does not hold the answers.\n")


def test_a_late_student_changes_nobody_and_no_file_is_overwritten(tmp_path):
    work = Round(tmp_path)
    before = Assignment.open(work.hw).work
    (work.hw / "handouts" / "1002.ipynb").write_text("edited", encoding="utf-8")
    assert work.assign("id,name\n1000,Student E\n1002,Student B\n") == 0
    after = Assignment.open(work.hw).work
    assert after.pop("1000") not in before.values() and after == before
    assert (work.hw / "handouts" / "1000.ipynb").is_file()
    assert (work.hw / "handouts" / "1002.ipynb").read_text(encoding="utf-8") == "edited"
    assert work.assign(ROSTER, "04") == 1


def test_try_passes_the_example_and_reports_faults(tmp_path, capsys):
    example = WEEK3.with_name("my_problems.py")
    assert main(["try", str(example)]) == 0
    text = example.read_text(encoding="utf-8")
    (tmp_path / "bad.py").write_text(text.replace("right / 4", "right * 1.001"), encoding="utf-8")
    (tmp_path / "broken.py").write_text(text.replace("between(80, 200", "between(200, 80"), encoding="utf-8")
    assert main(["try", str(tmp_path / "bad.py")]) == main(["try", str(tmp_path / "broken.py")]) == 1
    printed = capsys.readouterr()
    assert (
        "collides with the right answer in 200 of 200" in printed.out and "broken.py, line 12" in printed.err
    )
