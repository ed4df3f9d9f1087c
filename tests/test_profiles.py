"""Grade lines against closed forms, and their diagram."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import hydrokit as hk
from hydrokit.plots.style import Picture

MAIN = hk.Pipe(1000, 0.2, friction=0.02)  # f L/D = 100
FLOW = 2 * math.pi * 0.01  # 2 m/s
KINETIC = 4 / 19.62
TANKS = [(0, "entrance"), (1000, "exit")]


def level(pipes=MAIN, flow=FLOW, length=1000, **options):
    return hk.grade_lines(pipes, flow, 100, [0, length], [0, 0], **options)


def summit(pressure_head, **options):
    top = 100 - 51 * KINETIC - pressure_head
    return hk.grade_lines(MAIN, FLOW, 100, [0, 500, 1000], [80, top, 60], **options)


def test_from_tank_to_tank():
    lines = level(fittings=[*TANKS, (400, 5)])
    assert lines.chainage.tolist() == [0, 0, 400, 400, 1000, 1000]
    assert (100 - lines.energy) / KINETIC == pytest.approx([0, 0.5, 40.5, 45.5, 105.5, 106.5])
    assert (100 - lines.grade) / KINETIC == pytest.approx([0, 1.5, 41.5, 46.5, 106.5, 106.5])


def test_a_valve_at_either_end_is_not_taken_for_a_tank():
    lines = level(fittings=[(0, "check valve"), (1000, 10)])
    assert lines.energy - lines.grade == pytest.approx([KINETIC] * 4)


@pytest.mark.parametrize("outlet", [["gate valve", "Exit"], {"gate valve": 1, "exit": 1}])
def test_an_exit_is_found_among_other_fittings(outlet):
    assert level(fittings=[(1000, outlet)]).grade[-1] == pytest.approx(100 - 101.2 * KINETIC)


def test_a_sudden_expansion_obeys_the_momentum_balance():
    pipes = [hk.Pipe(5, 0.1, friction=0), hk.Pipe(5, 0.2, friction=0)]  # 8 m/s, then 2 m/s
    lines = level(pipes, length=10, fittings=[(5, (1 - 1 / 4) ** 2)])
    assert lines.end_head == pytest.approx(100 - (8 - 2) ** 2 / 19.62)
    assert np.diff(lines.grade[lines.chainage == 5]) == pytest.approx([2 * (8 - 2) / 9.81])
    assert lines.lowest_pressure_head == pytest.approx(100 - 64 / 19.62)


def test_a_contraction_acts_on_the_narrow_pipe_too():
    pipes = [hk.Pipe(5, 0.2, friction=0), hk.Pipe(5, 0.1, friction=0)]
    assert level(pipes, length=10, fittings=[(5, 0.35)]).end_head == pytest.approx(100 - 0.35 * 64 / 19.62)


def test_at_rest_the_pressure_is_hydrostatic():
    lines = hk.grade_lines(MAIN, 0, 100, [0, 300, 1000], [95, 40, 70], fittings=TANKS)
    assert lines.pressure_head.tolist() == [5, 60, 30]
    assert (lines.lowest_at, lines.highest_pressure_head, lines.notes) == (0, 60, ())


def test_units_series_groups_and_a_pipes_own_fittings():
    half = hk.Pipe(500, 0.2, friction=0.02, minor_loss=3)
    lines = hk.grade_lines(hk.pipes_in_series(half, half), FLOW, "100 m", ["0 km", "1 km"], [0, 0])
    assert (100 - lines.energy) / KINETIC == pytest.approx([0, 53, 106])


@pytest.mark.parametrize(("lengths", "total"), [((0.1, 0.2), 0.3), ((0.1, 0.7), 0.8)])
def test_lengths_that_miss_their_sum_by_rounding(lengths, total):
    pipes = [hk.Pipe(length, 0.2, friction=0) for length in lengths]
    lines = level(pipes, length=total, fittings=[(total, "exit")])
    assert lines.grade[-1] == lines.energy[-1] == pytest.approx(100 - KINETIC)


@pytest.mark.parametrize(
    ("pressure", "options", "low", "boils", "note"),
    [
        (0, {}, False, False, ""),
        (-0.02, {}, True, False, "-0.020 m at chainage 500"),
        (4, {"minimum_pressure": "5 mca"}, True, False, "minimum of 5 m"),
        (-10, {}, True, False, "-10.0 m"),  # water boils at (2339 - 101325)/(998.2 g) = -10.11 m
        (-10.2, {"minimum_pressure": -20}, True, True, "vapour"),
        (-8, {"altitude": "2 km"}, True, True, "vapour"),  # and there at (2339 - 79495)/(998.2 g) = -7.88 m
    ],
)
def test_a_summit_is_flagged(pressure, options, low, boils, note):
    lines = summit(pressure, **options)
    assert lines.lowest_pressure_head == pytest.approx(pressure, abs=1e-9)
    assert (lines.lowest_at, lines.low_pressure, lines.cavitates) == (500, low, boils)
    assert len(lines.notes) == low and note in "".join(lines.notes)


@settings(derandomize=True, max_examples=40, deadline=None)
@given(
    st.lists(st.sampled_from([0.1, 0.2, 0.3]), min_size=2, max_size=2),
    st.lists(st.tuples(st.sampled_from([0, 250, 500, 800, 1000]), st.floats(0.1, 20)), max_size=4),
    st.floats(0.001, 0.05),
)
def test_energy_only_falls_and_is_the_same_seen_from_the_far_end(bores, fittings, flow):
    pipes, fittings = [hk.Pipe(500, bore, "pvc") for bore in bores], [*TANKS, *fittings]
    down = level(pipes, flow, fittings=fittings)
    mirrored = [(1000 - at, k) for at, k in fittings]
    up = hk.grade_lines(pipes[::-1], -flow, down.end_head, [0, 1000], [0, 0], fittings=mirrored)
    assert np.all(np.diff(down.energy) <= 0)
    assert up.energy[::-1] == pytest.approx(down.energy, abs=1e-9)
    assert up.grade[::-1] == pytest.approx(down.grade, abs=1e-9)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"pipes": []}, "no pipes"),
        ({"pipes": hk.pipes_in_parallel(MAIN, MAIN)}, "parallel"),
        ({"pipes": [MAIN, hk.Pipe(0, 0.2, "pvc")]}, "length 0"),
        ({"chainage": [0, 1]}, "in metres"),
        ({"chainage": [1000, 0]}, "must rise"),
        ({"elevation": [0, 1, 2]}, "3 elevations"),
        ({"elevation": [0, math.nan]}, "elevation"),
        ({"fittings": ["entrance"]}, "pair"),
        ({"fittings": (400, 5)}, "pair"),
        ({"fittings": 2.5}, "pair"),
        ({"fittings": [(1200, 1)]}, "at most 1000"),
        ({"fittings": [(10, "gate vlave")]}, "gate valve"),
    ],
)
def test_bad_input_is_explained(change, message):
    good = {"pipes": MAIN, "flow": FLOW, "start_head": 100, "chainage": [0, 1000], "elevation": [0, 0]}
    with pytest.raises(hk.HydrokitError, match=message):
        hk.grade_lines(**good | change)


def hatched(ax):
    return [patch for patch in ax.collections if patch.get_hatch()]


def test_the_diagram_hatches_just_the_stretch_that_is_short_of_pressure():
    ax = Picture("test").subplots()
    assert hk.plots.grade_lines(summit(-3, minimum_pressure=2), ax) is ax.figure
    first, last = 20 - KINETIC - 2, 40 - 101 * KINETIC - 2  # to spare at each end, against -5 at the summit
    x = hatched(ax)[0].get_paths()[0].vertices[:, 0]
    assert (x.min(), x.max()) == pytest.approx((500 * first / (first + 5), 1000 - 500 * last / (last + 5)))
    assert [text.get_text() for text in ax.texts] == ["pressure head −3.0 m"]


def test_the_diagram_of_a_sound_main_has_no_flag():
    ax = hk.plots.grade_lines(summit(3)).axes[0]
    assert not hatched(ax) and not ax.texts
    with pytest.raises(hk.HydrokitError, match="A Pipe has no lines"):
        hk.plots.grade_lines(MAIN)
