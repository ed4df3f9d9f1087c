"""Worked cases, outside data and the course's files, for the tests."""

import os
import tomllib
from functools import cache
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest

ROOT = Path(__file__).resolve().parent.parent
LESSONS = sorted((ROOT / "notebooks").glob("*.ipynb"))
SOLUTIONS = sorted((ROOT / "solutions").glob("*.ipynb"))


def outside(name):
    """A public data file that is not ours to ship. HYDROKIT_OUTSIDE names the folder that holds them."""
    path = Path(os.environ.get("HYDROKIT_OUTSIDE", ROOT / "outside"), name)
    if not path.exists():
        pytest.skip(f"{name} is absent: set HYDROKIT_OUTSIDE to the folder of public data")
    return path


@cache
def cases(file):
    text = (ROOT / "tests" / "cases" / f"{file}.toml").read_text(encoding="utf-8")
    return {case["id"]: case for case in tomllib.loads(text)["case"]}


COVERED = set()


def covers(file, *ids):
    """Turn a function into the test of some cases. It gets their inputs, and returns every key of `expect`."""
    COVERED.update((file, id) for id in ids)

    def as_test(compute):
        @pytest.mark.parametrize("id", ids)
        def test(id):
            case = cases(file)[id]
            found = compute(SimpleNamespace(**{name: _array(value) for name, value in case["given"].items()}))
            for name, expected in case["expect"].items():
                _compare(found[name], expected, case["rtol"], name)

        return test

    return as_test


def _array(value):
    numeric = isinstance(value, list) and all(type(item) in (int, float) for item in value)
    return np.array(value, dtype=float) if numeric else value


def _compare(found, expected, rtol, name):
    if isinstance(expected, dict):
        for key in expected:
            _compare(found[key], expected[key], rtol, f"{name}.{key}")
    elif np.asarray(expected).dtype.kind in "bU":
        assert np.asarray(found).tolist() == expected, name
    else:
        assert np.shape(found) == np.shape(expected), name
        np.testing.assert_allclose(found, expected, rtol=rtol, atol=1e-14, err_msg=name)
