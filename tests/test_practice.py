"""The problem engine, as a student meets it."""

import json
import math

import numpy as np
import pint
import pytest
import sympy as sp

import hydrokit as hk
from hydrokit.course import SEED, copy_course
from hydrokit.practice import Choice, Formula, Function, Numbers, Problem, Written, between, display, fixed
from hydrokit.practice.exercise import RECORD, Exercise
from hydrokit.practice.question import Question
from hydrokit.practice.trial import try_problem

tank = Problem("tank", "A <tank>", "It holds {volume}.", hints=["One.", "Two."], volume=fixed(36, "m³"))


@tank.part("L/s", "V/t.")
def flow(volume):
    """Which flow fills it in an hour?"""
    return volume / 3600


flow.slip("Half.", lambda right: right / 2)


@tank.part(Numbers("m³"))
def filled(flow):
    """How much is in it after 100 and 200 s?"""
    return [100 * flow, 200 * flow]


filled.slip("Thirds.", lambda right: right / 3)


@tank.part(Choice(["yes", "no"]))
def enough():
    """Is it enough?"""
    return "no"


@tank.part(Formula({"h": (1, 9), "g": (9, 10)}))
def jet(h, g):
    """The jet's speed?"""
    return math.sqrt(2 * g * h)


@tank.part(Function({"d": (0.1, 1)}))
def bore_area(d):
    """The area?"""
    return math.pi * d**2 / 4


@tank.part(Written())
def why():
    """Why?"""
    return "Because."


def verdict(**answer):
    (name,) = answer
    return Exercise(tank.draw(0), tank).check(**answer).parts[name]


h, g = sp.symbols("h g")


@pytest.mark.parametrize(
    "answer",
    [
        *(
            {"flow": value}
            for value in (10, 10.09, np.float32(10), np.array(10.0), [10], sp.Integer(10), sp.sqrt(100.0))
        ),
        *({"flow": value} for value in ("10", "10,0 l/s", "36 m3/h", pint.Quantity(0.01, "m**3/s"))),
        *(
            {"filled": value}
            for value in ([1, 2], np.array([1.0, 2.0]), ("1000 L", "2 m3"), sp.Matrix([1, 2]))
        ),
        *({"enough": value} for value in ("no", " NO ", "b", "(B)", False)),
        *(
            {"jet": value}
            for value in (sp.sqrt(2 * g * h), sp.Eq(sp.Symbol("v"), 4.429 * h**0.5), [2 * sp.sqrt(g * h / 2)])
        ),
        {"bore_area": lambda diameter: np.pi * (diameter / 2) ** 2},
    ],
)
def test_right_answers_in_any_form(answer):
    assert verdict(**answer).status == "right"


@pytest.mark.parametrize(
    ("answer", "status", "words"),
    [
        ({"flow": None}, "blank", "Not answered yet"),
        ({"flow": ...}, "blank", "Not answered yet"),
        ({"flow": math.nan}, "unreadable", "NaN"),
        ({"flow": "lots"}, "unreadable", "a number"),
        ({"flow": "10 m"}, "unreadable", "wrong dimension"),
        ({"flow": [10, 10]}, "unreadable", "list of 2"),
        ({"flow": 10j}, "unreadable", "real number"),
        ({"flow": 10**400}, "unreadable", "a number in L/s"),
        ({"flow": 2 * h}, "unreadable", "symbols h"),
        ({"flow": abs}, "unreadable", "Call it"),
        ({"flow": object()}, "unreadable", "real number"),
        ({"flwo": 10}, "unreadable", 'Did you mean "flow"'),
        ({"flow": 5}, "wrong", "Half."),
        ({"flow": -10}, "wrong", "sign"),
        ({"flow": 0.01}, "wrong", "value in m³/s"),
        ({"flow": 36}, "wrong", "value in m³/h"),
        ({"flow": 100}, "wrong", "power of ten"),
        ({"flow": 10.2}, "wrong", "a little too high"),
        ({"flow": 7}, "wrong", "Too low"),
        ({"filled": [2, 1]}, "wrong", "order"),
        ({"filled": [1]}, "wrong", "2 values"),
        ({"filled": [1, 3]}, "wrong", "value 2"),
        ({"enough": "maybe"}, "unreadable", "options"),
        ({"enough": "yes"}, "wrong", "Not that one"),
        ({"jet": sp.sqrt(g * h)}, "wrong", "constant factor"),
        ({"jet": 2 * g * h}, "wrong", "test points"),
        ({"jet": sp.Symbol("z")}, "unreadable", "holds z"),
        ({"jet": sp.sqrt(-h)}, "unreadable", "real number"),
        ({"jet": "sqrt(2*g*h)"}, "unreadable", "without quotes"),
        ({"bore_area": lambda d: 1 / 0}, "unreadable", "raised ZeroDivisionError"),
        ({"bore_area": lambda d: None}, "unreadable", "return"),
        ({"bore_area": lambda: 1}, "unreadable", "TypeError"),
        ({"bore_area": 3}, "unreadable", "without brackets"),
        ({"why": "I think so."}, "written", "person"),
    ],
)
def test_other_answers_get_a_helpful_line(answer, status, words):
    found = verdict(**answer)
    assert found.status == status and words in found.message
    assert "10 L/s" not in found.message


def test_a_decimal_comma_without_quotes_is_not_marked_as_its_whole_part():
    feedback = hk.exercise("03-scaling").check(3, 5)
    assert feedback.parts["new_loss"].status == "blank" and "decimals with a point" in str(feedback)


def test_a_later_part_that_follows_from_a_wrong_one_is_recognised():
    exercise = Exercise(tank.draw(0), tank)
    exercise.check(flow=7)
    assert exercise.check(filled=[0.7 / 3, 1.4 / 3]).parts["filled"].message == "Thirds."
    assert "value in L." in exercise.check(filled=[700, 1400]).parts["filled"].message
    assert exercise.check(filled=[0.7, 1.4]).parts["filled"].status == "follows"
    assert exercise.check(flow=10).parts["filled"].status == "wrong"
    assert exercise.check(flow=0, filled=[0, 0]).parts["filled"].status == "wrong"


def test_the_output_holds_plain_data_text_and_escaped_html(monkeypatch):
    shown = []
    monkeypatch.setattr(display, "show", shown.append)
    exercise = Exercise(tank.draw(0), tank)
    exercise.check(flow=np.float64(10), enough="<img src=x>", jet=...)
    record = json.loads(json.dumps(shown[0][RECORD]))
    assert (record["format"], record["problem"], record["answers"]["flow"]) == (1, "tank", {"value": 10})
    assert "jet" not in record["answers"] and "✓ flow = 10 L/s" in shown[0]["text/plain"]
    assert "<tank>" not in display.statement(tank.draw(0))["text/html"]


def test_hints_come_one_at_a_time_and_reveal_gives_the_answer(capsys):
    exercise = Exercise(tank.draw(0), tank)
    exercise.hint()
    assert capsys.readouterr().out == "Hint 1 of 2. One.\n"
    exercise.hint()
    exercise.reveal()
    assert "Two.\nflow: 10 L/s. V/t." in capsys.readouterr().out


def test_numbers_belong_to_the_copy_of_the_course(tmp_path, monkeypatch):
    monkeypatch.delenv(SEED, raising=False)

    def numbers(copy, **options):
        copy_course(tmp_path / copy)
        monkeypatch.chdir(tmp_path / copy / "exercises")
        return dict(hk.exercise("03-rising-main", **options).given)

    assert numbers("a") == numbers("a") != numbers("b")
    assert numbers("a", draw=2) != numbers("a")


def test_a_draw_is_the_same_in_every_release():
    problem = Problem("x", "", "{q}", q=between(20, 60, "L/s"))
    assert [problem.draw(seed).statement for seed in range(3)] == ["21 L/s", "38 L/s", "22 L/s"]


def test_a_question_survives_json():
    question = tank.draw(0)
    again = Question.from_data(json.loads(json.dumps(question.as_data())))
    assert display.statement(again) == display.statement(question)


def test_progress_counts_finished_problems(capsys, monkeypatch):
    monkeypatch.setattr("hydrokit.problems._opened", {})  # so that no other test sees this progress
    hk.exercise("03-diameter-formula").check(
        sp.sympify("(8*f*L*q**2/(pi**2*g*h))**(1/5)").subs("q", sp.Symbol("Q"))
    )
    hk.progress(3)
    assert "✓ 4. A diameter in the field" in capsys.readouterr().out


def test_a_trial_finds_collisions_and_impossible_draws():
    problem = Problem("bad", "", "", x=between(0, 4, step=1))
    problem.part()(lambda x: 8 / x).slip("Times two.", lambda x: 2 * x)
    report = "\n".join(try_problem(problem))
    assert "Impossible draw (ZeroDivisionError)" in report and "collides" in report and "x = 2" in report
