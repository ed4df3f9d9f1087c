"""`grade --rerun`: its limits, and its walls. Every probe here is of files and a socket that the test makes."""

import socket

import pytest

from hydrokit.classroom import sandbox

from .classroom import ROSTER, Round, answer, record


def with_cells(notebook, *sources):
    extra = [{"cell_type": "code", "source": source, "outputs": []} for source in sources]
    return notebook | {"cells": notebook["cells"][:2] + extra + notebook["cells"][2:]}


def test_limits_stop_a_cell_and_the_other_answers_and_students_still_count(tmp_path):
    work = Round(tmp_path)
    hogs = "hog = [b'x' * 10**8 for _ in range(30)]", "input()", "while True: print('x' * 9999)"
    work.hand_in("a.ipynb", with_cells(work.notebook("00123"), "import time\nwhile True: time.sleep(0.1)"))
    work.hand_in("b.ipynb", with_cells(work.notebook("1002"), *hogs))
    retyped = answer(work.notebook("1003"), "p4", "p4.check(loss=1)")
    record(retyped, "03-rising-main")["answers"].clear()
    work.hand_in("c.ipynb", retyped)
    grades = work.grade("--rerun", "--no-sandbox", "--time-limit", "10", "--memory-limit", "800")
    first, second, third = (grades[id]["status"] for id in ("00123", "1002", "1003"))
    assert "too long" in first and "differ" not in first + second
    assert "too much output" in second and "EOFError" in second and "memory" in second.lower()
    assert "hydrant loss (recorded" in third and "now 1 m" in third and "4 answers were not recorded" in third
    assert [grades[id]["total"] for id in ("00123", "1002", "1003")] == ["50", "50", "50"]


def test_the_sandbox_hides_the_key_other_submissions_and_the_network(tmp_path):
    if not sandbox.available():
        pytest.skip("bubblewrap is absent, or this system does not let it run")
    work = Round(tmp_path, ROSTER, "03")
    with socket.create_server(("127.0.0.1", 0)) as ours:
        probes = [
            f"open({str(work.hw / 'private' / 'assignment.json')!r})",
            f"open({str(work.inbox / 'b.ipynb')!r})",
            f"import socket; socket.create_connection({ours.getsockname()!r}, 2)",
        ]
        work.hand_in("a.ipynb", with_cells(work.notebook("00123"), *probes))
        work.hand_in("b.ipynb", work.notebook("1002"))
        grades = work.grade("--rerun")
    assert (
        grades["00123"]["status"].count("FileNotFoundError") == 2
        and "ConnectionRefused" in grades["00123"]["status"]
    )
    assert grades["1002"]["status"] == "graded"


def test_without_a_sandbox_it_asks_for_the_flag(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(sandbox, "available", lambda: False)
    work = Round(tmp_path)
    work.hand_in(
        "a.ipynb", with_cells(work.notebook("1002"), f"open({str(tmp_path / 'ran')!r}, 'w').close()")
    )
    assert work.run("--rerun") == 1 and "your rights" in capsys.readouterr().err
    assert not (tmp_path / "ran").exists()
    assert work.grade("--rerun", "--no-sandbox")["1002"]["status"] == "graded" and (tmp_path / "ran").exists()
