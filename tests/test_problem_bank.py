"""Every problem in the bank, over many draws."""

import ast
import inspect

import numpy as np
import pytest

from hydrokit import problems
from hydrokit.practice import Function, Written
from hydrokit.practice.exercise import Exercise
from hydrokit.practice.trial import try_problem

BANK = problems.bank()


@pytest.mark.parametrize("id", BANK)
def test_over_200_draws_the_answer_passes_and_each_slip_is_named(id):
    assert try_problem(BANK[id], draws=200) == []


@pytest.mark.parametrize("id", BANK)
def test_a_problem_is_complete(id):
    problem = BANK[id]
    assert len(problem.hints) == 2
    assert any(part.slips for part in problem.parts.values())
    for part in problem.parts.values():
        assert part.solution.__doc__
        assert part.working or isinstance(part.form, Written)
    assert Exercise(problem.draw(0), problem).check().score == 0


@pytest.mark.parametrize("id", BANK)
def test_students_get_different_numbers(id):
    drawn = {repr(BANK[id].draw(seed).given) for seed in range(20)}
    answers_vary = any(not isinstance(part.form, Function) for part in BANK[id].parts.values())
    assert len(drawn) >= (8 if answers_vary else 1)


@pytest.mark.parametrize("lesson", problems.lessons()[1:])
def test_a_sheet_has_five_to_eight_problems_and_one_to_derive_or_program(lesson):
    sheet = problems.sheet(lesson)
    assert 5 <= len(sheet) <= 8
    assert np.any([isinstance(part.form, Function) for problem in sheet for part in problem.parts.values()])
    assert all(problem.id.startswith(f"{lesson}-") for problem in sheet)


@pytest.mark.parametrize("lesson", problems.lessons())
def test_a_module_imports_only_public_names_so_that_its_copies_outlive_a_release(lesson):
    for node in ast.walk(ast.parse(inspect.getsource(problems.module_of(lesson)))):
        if isinstance(node, ast.ImportFrom):
            assert node.level == 0
            assert node.module == "hydrokit.practice" or not node.module.startswith("hydrokit")
