"""Awkward pumps and stations, and what must hold for any of them."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import hydrokit as hk

from .support import cases


def curve(c0, c1=0.0, c2=-0.02, **more):
    return hk.Pump.from_coefficients([c0, c1, c2], flow_unit="L/s", **more)


def main(lift, r=0.005):
    return hk.System(lift, resistance=r * 1e6)


def said(result, words):
    return any(words in note for note in result.notes)


A, B, HUMPED = curve(50), curve(30), curve(30, 0.8)  # the hump is 38 m high, at 20 L/s
M45 = hk.pump_catalogue()["M45-40"]


def test_a_weak_pump_is_shut_out():
    point = hk.operating_point(hk.parallel(A, B), main(35))
    assert [duty.flow for duty in point.pumps] == [approx(0.024495, rel=1e-4), 0]
    assert point.head == approx(38) and said(point, "Pump 2 is shut out")


def test_unequal_pumps_share_a_lower_lift():
    point = hk.operating_point(hk.parallel(A, B), main(20))
    assert [*(duty.flow for duty in point.pumps), point.head] == approx(
        [0.032760, 0.008557, 28.536], rel=1e-4
    )
    assert not point.notes
    assert [point.alone(i).flow for i in (0, 1)] == approx([(30 / 25000) ** 0.5, 0.02])


def test_a_lift_above_shut_off_is_refused():
    with pytest.raises(hk.NoSolutionError, match="55 m is not below the 50 m shut-off head"):
        hk.operating_point(hk.parallel(A, B), main(55))
    with pytest.raises(hk.NoSolutionError):
        hk.operating_point(M45, main(50))


@pytest.mark.parametrize("size", [1e-7, 1e-4, 10])
def test_tiny_and_huge_catalogues_fit_alike(size):
    x = np.linspace(0.2, 1.4, 7)
    pump = hk.Pump.from_points(x * size, 50 + 2 * x - 12 * x**2)
    assert pump.coefficients == approx((50, 2 / size, -12 / size**2), rel=1e-9)
    assert hk.operating_point(pump, hk.System(30, resistance=10 / size**2)).flow == approx(size, rel=1e-9)


def test_three_points_away_from_zero_flow():
    pump = hk.Pump.from_points([30, 10, 20], [32, 48, 42], flow_unit="L/s")
    assert pump.shutoff_head == approx(50) and pump.fit_error == 0
    assert said(pump, "shut-off head is extrapolated")


@pytest.mark.parametrize(("lift", "r"), [(34, 0.001), (31, 0.1)], ids=["past the hump", "on its rising side"])
def test_a_hump_crossed_twice_gives_the_stable_point(lift, r):
    point = hk.operating_point(HUMPED, main(lift, r))
    assert 1000 * point.flow == approx(max(np.roots([-0.02 - r, 0.8, 30 - lift])))
    assert said(point, "cross twice")


def test_a_point_past_the_catalogue_is_flagged():
    point = hk.operating_point(M45, main(0, 0.003))
    assert point.flow == approx((50 / 8000) ** 0.5) and point.extrapolated and said(point, "12.9 % past")


def test_a_small_pump_in_series_shows_its_negative_head():
    point = hk.operating_point(hk.series(A, curve(10, efficiency=0.7)), main(0, 0.02), inlet_pressure="1 bar")
    assert [duty.head for duty in point.pumps] == approx([30, -10])
    assert [duty.outlet_pressure for duty in point.pumps] == approx(1e5 + hk.pressure([30, 20]))
    assert point.pumps[1].power is None and said(point, "takes 10 m")


def test_a_sagging_curve_does_not_climb_again():
    pump = hk.Pump.from_points([0, 10, 20], [30, 22, 16], flow_unit="L/s")  # its slope ends at -0.5 m per L/s
    assert pump.head("40 L/s") == approx(6) and pump.flow(6) == approx(0.04)
    assert hk.series(pump, A).head("40 L/s") == approx(24)


def test_humped_pumps_in_parallel():
    twins = hk.operating_point(hk.parallel(HUMPED, HUMPED), main(20, 0.04))
    assert twins.pumps[0].flow == approx(0.01) and said(twins, "rising side") and said(twins, "started last")
    mixed = hk.operating_point(hk.parallel(curve(50.4, 0, -0.1), HUMPED), main(36 - 0.03 * 22**2, 0.03))
    assert [duty.flow for duty in mixed.pumps] == approx([0.012, 0.01])
    either = hk.operating_point(hk.parallel(curve(38.88), HUMPED), main(36 - 0.03 * 22**2, 0.03))
    assert said(either, "started last")  # it balances both with the humped pump running, and shut out


def test_shut_off_power_is_the_limit_along_the_efficiency_curve():
    assert M45.power(0) == approx(hk.hydraulic_power(0.045, 50) / (2 * 0.78), rel=2e-3)
    with pytest.raises(hk.NoSolutionError, match="no sensible"):
        curve(50, efficiency=0.7).power(0)


def test_a_trim_moves_the_curve_but_not_the_npsh():
    point = hk.regulate(M45, main(22), "30 L/s", by="trim")
    assert point.diameter_ratio == approx(0.62**0.5) and point.pump.diameter == approx(0.32 * 0.62**0.5)
    assert point.pumps[0].npsh_required == M45.npsh_required(point.flow) and said(point, "below 80 %")
    assert M45.at_speed("875 rpm").npsh_required(0.02) == approx(M45.npsh_required(0.04) / 4)


def test_yearly_cost():
    point = hk.operating_point(curve(50, efficiency=0.8), main(27.5), liquid=hk.Liquid(1000))
    assert point.yearly_cost(10, 0.2, "90 %") == approx(9.81 * 0.03 * 32 / 0.8 / 0.9 * 3650 * 0.2)


def test_a_station_with_branch_valves_and_two_mains():
    case = cases("parallel-station")["all-three-pumps"]
    c, water = case["given"], hk.Liquid(kinematic_viscosity=case["given"]["viscosity_m2s"])

    def line(lengths, bores):
        return hk.pipes_in_series(
            [hk.Pipe(*size, c["roughness_m"], liquid=water) for size in zip(lengths, bores, strict=True)]
        )

    rows = zip(c["pump_c0_m"], c["pump_c1_sm2"], c["pump_c2_s2m5"], c["branch_valve_kv_m3h"], strict=True)
    pumps = [
        hk.Pump.from_coefficients(abc).with_branch(resistance=sum(10 * (3600 / kv) ** 2 for kv in valves))
        for *abc, valves in rows
    ]
    mains = hk.pipes_in_parallel([line(c[f"main_{x}_length_m"], c[f"main_{x}_diameter_m"]) for x in "ab"])
    system = hk.System(11, [line([c["suction_length_m"]], [c["suction_diameter_m"]]), mains])
    point = hk.operating_point(hk.parallel(*pumps), system)
    assert [duty.flow for duty in point.pumps] == approx(case["expect"]["pump_flow_m3s"], rel=case["rtol"])
    assert [duty.head for duty in point.pumps] == approx(case["expect"]["pump_head_m"], rel=case["rtol"])


pumps = st.builds(
    curve, st.floats(25, 60), st.floats(-0.3, 0.5), st.floats(-0.05, -0.005), efficiency=st.just(0.7)
)


@settings(max_examples=150, derandomize=True, deadline=None)
@given(pumps, pumps, pumps, st.floats(-10, 24), st.floats(1e-4, 0.05))
def test_a_nested_station_conserves_flow_and_head_in_any_order(a, b, c, lift, r):
    try:
        point = hk.operating_point(hk.series(hk.parallel(a, b), c), main(lift, r))
    except hk.NoSolutionError as refusal:
        assert "humps" in str(refusal) and a.peak_flow and b.peak_flow
        return
    first, second, last = point.pumps
    assert first.flow + second.flow == approx(point.flow) == last.flow
    for duty in first, second:
        across = main(lift, r).head(point.flow) - last.head
        assert duty.head <= across + 1e-6 if duty.shut_out else duty.head == approx(across, abs=1e-5)
    assert hk.operating_point(hk.series(c, hk.parallel(b, a)), main(lift, r)).flow == approx(point.flow)


@settings(max_examples=40, derandomize=True, deadline=None)
@given(pumps, st.floats(0.7, 1.3), st.floats(0, 10))
def test_regulating_finds_the_speed_that_was_set(pump, ratio, lift):
    station = hk.parallel(pump, pump).with_branch(hk.Pipe(10, 0.15, "steel"))
    flow = hk.operating_point(station.at_speed(ratio), main(lift)).flow
    assert hk.regulate(station, main(lift), flow).speed_ratio == approx(ratio)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: hk.Pump.from_points([0, 1], [5, 4]), "three different flows"),
        (lambda: hk.Pump.from_points([0, 1, 2], [5, 4]), "3 flows and 2 heads"),
        (lambda: hk.Pump.from_points([0, 1, 2], [1, 2, 4]), "not a pump's curve"),
        (lambda: hk.Pump.from_points([0, 1, 2], [5, 4, 2], [0, 70, 60]), "Divide percentages"),
        (lambda: hk.Pump.from_points(["0 L/s", "1 L/s", "2 L/s"], [5, 4, 2], flow_unit="L/s"), "own units"),
        (lambda: hk.Pump.from_coefficients([-0.02, 0, 50]), "not a pump's curve"),
        (lambda: hk.Pump([0, 1, 2], [5, 4, 2]), "from_points"),
        (lambda: A.head(-1), "at least 0"),
        (lambda: A.power(0.01), "no efficiency"),
        (lambda: A.at_speed(1450), "1450 rpm"),
        (lambda: A.at_speed("1450 rpm"), "own speed is not known"),
        (lambda: M45.trimmed("400 mm"), "from 0.001 to 1"),
        (lambda: hk.series(), "no pumps"),
        (lambda: hk.operating_point(main(10), A), "System is not a pump"),
        (lambda: hk.regulate(A, main(10), "90 L/s", "throttle"), "only take head away"),
        (lambda: hk.regulate(A, main(-40), "5 L/s"), "Gravity alone"),
        (lambda: hk.regulate(HUMPED, main(20, 0), "2 L/s"), "unstable side"),
        (lambda: hk.size_motor("600 cv"), "larger ones"),
        (lambda: hk.npsh_available(3, altitude=800, surface_pressure=1e5), "either"),
    ],
)
def test_a_refusal_names_its_cause(call, words):
    with pytest.raises(hk.HydrokitError, match=words):
        call()


def test_a_name_stays_text_in_html():
    point = hk.operating_point(hk.parallel(curve(50, name="<b>"), B), main(20))
    assert "<b>" not in point._repr_html_() and "&lt;b&gt;" in point._repr_html_()


@pytest.mark.parametrize("lift", [20, 35, 200])
@pytest.mark.parametrize(
    "station", [M45, hk.series(A, B), hk.parallel(A, HUMPED, M45.with_branch(resistance=900))]
)
def test_the_chart_says_what_it_shows(station, lift):
    alt = hk.plots.pump_and_system(station, main(lift)).alt
    assert ("do not cross" in alt) == (lift == 200)
