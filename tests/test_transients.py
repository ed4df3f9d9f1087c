"""The transient solver against closed forms, a laboratory, a peer and its own conservation laws."""

import importlib.util
import math
import sys
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.integrate import solve_ivp
from scipy.optimize import brentq

import hydrokit as hk
from hydrokit.explorers.controls import Slider
from hydrokit.physics.transients import kernel, solver

from . import transient_references as references
from .support import outside

g = 9.81
IDEAL, REAL = hk.Pipe(1000, 0.3, friction=0), hk.Pipe(1000, 0.3, "steel", minor_loss=3)
A = IDEAL.area
SMOOTH, ROUGH = hk.ElasticMain(IDEAL, 1000), hk.ElasticMain(REAL, 1000)
HILL = hk.ElasticMain([REAL, hk.Pipe(700, 0.25, "pvc")], [1100, 400], [0, 900, 1700], [0, 35, 45])
PUMP = hk.Pump.from_coefficients([80, 0.05, -0.004], 0.75, flow_unit="L/s", speed=1750)
TRIP = hk.PumpTrip(PUMP, 2, inertia=1)
DEVICES = [hk.AirVessel(0.2, inflow_resistance=500), hk.SurgeTank(0.5, 1300), hk.ReliefValve(75, 0.05, 200)]


@pytest.mark.parametrize("protection", [[], DEVICES])
@pytest.mark.parametrize("upstream", [replace(TRIP, start=99), 70])
def test_without_an_event_the_heads_hold(upstream, protection):
    pumped = upstream != 70
    downstream = 55 if pumped else hk.ClosingValve(0.05, 1, start=99)
    run = hk.transient(HILL, upstream, downstream, 60, protection=protection if pumped else protection[1:])
    assert np.abs([run.max_head - run.steady_head, run.min_head - run.steady_head]).max() < 1e-6
    assert run.steady_head[0] - run.steady_head[-1] == approx(HILL.head_loss(run.steady_flow))
    if pumped:
        assert run.steady_flow == approx(hk.operating_point(PUMP, hk.System(53, HILL.pipes)).flow)


def test_joukowsky_and_the_period_are_exact():
    run = hk.valve_closure(IDEAL, 1000, 30, A, 0, 40, reaches=20)
    square = np.where(np.ceil(run.time[1:] / 2 - 1e-9) % 2, 1, -1)
    assert run.head[1:] == approx(30 + 1000 / g * square, abs=1e-9)
    assert np.diff(run.time[1:][np.diff(run.head) > 100]) == approx(4, abs=1e-9)
    assert (run.head.max(), run.head.min()) == approx((131.94, -71.94), abs=0.005)
    assert run.below_vapour and not run.safe and "not physical" in run.notes[0]
    for figure in hk.plots.surge_trace(run), hk.plots.surge_envelope(run):
        assert "not physical" in figure.axes[0].texts[0].get_text()


def test_a_cavity_holds_vapour_pressure_and_closes_when_the_column_returns():
    run = hk.transient(SMOOTH, 30, hk.ClosingValve(A, 0), 9, reaches=200, column_separation=True)
    assert run.min_head.min() == approx(SMOOTH.vapour_head) and not run.below_vapour and not run.safe
    # Each reflection changes the velocity at the cavity by twice this much.
    kick = (30 - SMOOTH.vapour_head) * g / 1000
    away = [1 - kick, 1 - 3 * kick, 1 - 5 * kick]
    assert run.largest_cavity == approx(2 * away[0] * A, rel=1e-6)
    closes = 6 + 2 * (away[0] + away[1]) / -away[2]
    collapse = np.argmax((run.time > 3) & (run.head > 0))
    assert run.time[collapse] == approx(closes, abs=2 * run.time_step)
    # The step in which it closes is part vapour and part water, so the full head comes in the next.
    assert run.head[collapse + 1] == approx(SMOOTH.vapour_head - 1000 * away[2] / g)


@pytest.mark.parametrize("law", [{}, {"exponent": 2}, {"opening": [(0, 1), (0.2, 0.3), (1, 0)]}])
def test_allievis_chain_equations(law):
    level, times = 100, np.arange(0, 17, 2)
    run = hk.transient(SMOOTH, level, hk.ClosingValve(1.5 * A, 10, **law), 16, reaches=10)
    openings = (
        np.interp(times, [0, 2, 10], [1, 0.3, 0]) if "opening" in law else np.clip(1 - times / 10, 0, 1)
    )
    openings **= law.get("exponent", 1)
    rho, zeta = 1000 * 1.5 / (2 * g * level), [1.0]
    for before, now in zip(openings[:-1], openings[1:], strict=True):
        # ζ₀² + ζ₁² - 2 = 2ρ (φ₀ζ₀ - φ₁ζ₁), with ζ = √(H/H₀)
        known = 2 - zeta[-1] ** 2 + 2 * rho * before * zeta[-1]
        zeta.append(-rho * now + math.sqrt((rho * now) ** 2 + known))
    assert run.head[::20] == approx(level * np.square(zeta), abs=1e-9)


@pytest.mark.parametrize("model", [hk.transient, hk.rigid_column])
@pytest.mark.parametrize("pumped", [False, True])
def test_a_surge_tank_swings_as_the_closed_form_says(model, pumped):
    ends = (hk.PumpTrip(flow=A), 50) if pumped else (50, hk.ClosingValve(A, 0))
    period, height = 2 * math.pi * math.sqrt(1000 * 2 / (g * A)), math.sqrt(1000 * A / (g * 2))
    run = model(SMOOTH, *ends, 1.6 * period, protection=hk.SurgeTank(2, 0 if pumped else 1000))
    swing = (run.protection[0].level - 50) * (-1 if pumped else 1)
    assert swing == approx(height * np.sin(2 * math.pi * run.time / period), abs=0.01 * height)
    assert np.diff(run.time[2:][np.diff(swing[1:] > 0)]) == approx(period / 2, rel=0.01)


def test_a_vessel_gives_up_the_columns_kinetic_energy():
    air, absolute = 4.0, 50 + hk.pressure_head(101325)

    def work(volume):
        return absolute * (volume - air - air * (1 - (air / volume) ** 0.2) / 0.2) - 1000 * A / (2 * g)

    run = hk.transient(SMOOTH, hk.PumpTrip(flow=A), 50, 80, protection=hk.AirVessel(air))
    volumes = run.protection[0].air_volume
    assert volumes.max() - air == approx(brentq(work, air, 20) - air, rel=0.01)
    assert volumes.min() - air == approx(brentq(work, 0.1, air) - air, rel=0.01)


def test_a_throttle_acts_one_way_only():
    free, throttled = (
        hk.transient(ROUGH, hk.PumpTrip(flow=A), 50, 90, protection=hk.AirVessel(1, inflow_resistance=r))
        for r in (0, 20000)
    )
    assert throttled.head.min() == approx(free.head.min()) and throttled.head.max() < free.head.max() - 10


def test_a_heavy_flywheel_follows_the_rigid_column():
    run = hk.transient(ROUGH, hk.PumpTrip(PUMP, 0, inertia=150), 55, 60)
    q0, omega = run.steady_flow, 1750 * math.pi / 30
    torque, r = PUMP.power(q0) / omega, REAL.head_loss(q0) / q0**2

    def rates(_, y):
        s, q = y
        return -torque * s**2 / (150 * omega), (
            s**2 * PUMP.head(max(q, 0) / s) - 55 - r * q**2
        ) * g * A / 1000

    rigid = solve_ivp(rates, (0, 15), (1, q0), dense_output=True, rtol=1e-8, atol=1e-10).sol
    early = run.time < 15
    assert run.flow[early] == approx(rigid(run.time[early])[1], abs=0.01 * q0)
    assert run.flow.min() > -1e-12 and run.flow[-1] == 0  # the check valve


def test_a_pump_without_inertia_drops_the_head_by_joukowsky():
    run = hk.transient(hk.ElasticMain(IDEAL, 300), hk.PumpTrip(PUMP, 0, inertia=0), 65, 20)
    assert run.head[1] == approx(65 - 300 * run.steady_flow / (g * A))


@pytest.mark.parametrize("diameter", [0.2, 0.03])
def test_a_relief_valve_holds_its_setting_until_it_is_wide_open(diameter):
    relief = hk.ReliefValve(120, diameter, at=1000)
    run = hk.transient(SMOOTH, 100, hk.ClosingValve(A, 0), 10, protection=relief)

    def excess(head):
        return 100 + 1000 / g * (1 - hk.orifice_flow(head, diameter, 0.6) / A) - head

    peak = max(120, brentq(excess, 1e-3, 300))
    assert run.head.max() == approx(peak)
    assert run.protection[0].flow.max() == approx(A * (1 - (peak - 100) * g / 1000))


def test_a_junction_passes_a_wave_by_its_areas():
    pipes = [hk.Pipe(1200, 0.6, friction=0.018), hk.Pipe(2400, 1.2, friction=0.021)]
    run = hk.transient(hk.ElasticMain(pipes, 1200), 750, hk.ClosingValve("50 L/s", 0), 3, record=[1200])
    assert run.head[1] - run.head[0] == approx(5.41, abs=0.005)
    assert run.head_at(1200)[-1] - run.head_at(1200)[0] == approx(5.408 * 2 * 4 / (4 + 1), rel=0.005)


def test_a_short_pipe_beside_a_long_one():
    main = hk.ElasticMain([hk.Pipe(2000, 0.3, friction=0), hk.Pipe(2, 0.3, friction=0)], [1000, 1130])
    run = hk.transient(main, 200, hk.ClosingValve(A, 0), 0.1)
    counts = np.array([2000, 2]) / (run.wave_speed * run.time_step)
    assert counts == approx(np.rint(counts)) and run.wave_speed == approx([1000, 1130], rel=0.0101)
    assert f"2 m pipe is {run.wave_speed[1]:.1f} m/s" in run.notes[-1]


def test_results_converge_as_the_grid_is_refined():
    pipe = hk.Pipe(10_000, 0.3, "cast iron")
    *coarse, fine = (
        hk.valve_closure(pipe, 1000, 300, 0.12, 30, 60, n).head[:: n // 5] for n in (10, 20, 40, 80, 1280)
    )
    errors = np.array([np.abs(head - fine).max() for head in coarse])
    assert np.all(errors[:-1] / errors[1:] > 1.8) and errors[-1] < 0.5


@given(st.floats(0.01, 0.08), st.floats(0, 8), st.floats(0, 1), st.booleans())
def test_water_is_conserved(flow, closure, place, tank):
    device = hk.SurgeTank(0.2, 100 + 900 * place) if tank else hk.AirVessel(0.3, 100 + 900 * place)
    run = hk.transient(
        ROUGH, 150, hk.ClosingValve(flow, closure), 12, protection=device, reaches=200, record="all"
    )
    history = run.protection[0]
    stored = 0.2 * (history.level[-1] - history.level[0]) if tank else 0.3 - history.air_volume[-1]
    packed = g * A / 1000**2 * np.trapezoid(run.heads[-1] - run.heads[0], run.chainage)
    passed = np.trapezoid(run.flows[:, 0] - run.flows[:, -1], run.time)
    inside = device.at <= 997.5  # on the last grid point, a device lies beyond the last flow in the main
    assert passed == approx(inside * stored + packed, abs=0.002 * flow)
    assert run.max_head == approx(run.heads.max(axis=0)) and run.min_head == approx(run.heads.min(axis=0))


def test_the_datum_does_not_matter():
    def run(up):
        main = hk.ElasticMain(HILL.pipes, HILL.wave_speed, HILL.chainage, HILL.elevation + up)
        return hk.transient(main, replace(TRIP, suction_head=2 + up), 55 + up, 40, protection=DEVICES)

    assert run(500).max_head - 500 == approx(run(0).max_head) and run(500).min_head - 500 == approx(
        run(0).min_head
    )


def test_a_summit_between_grid_points_is_judged():
    main = hk.ElasticMain(IDEAL, 1000, [0, 540, 550, 560, 1000], [0, 0, 95, 0, 0])
    run = hk.transient(main, 100, hk.ClosingValve(0.3 * A, 0), 8, reaches=10)
    assert run.below_vapour and run.lowest_at == 550


def test_each_pipe_is_judged_by_its_own_class():
    def run(classes):
        main = hk.ElasticMain([IDEAL, IDEAL], 1000, max_pressure=classes)
        return hk.transient(main, 100, hk.ClosingValve(A, 20), 40)

    assert run([115, 125]).safe and "chainage 2000 m" in run([125, 107]).notes[0]
    assert "chainage 1000 m" in run([102, 125]).notes[0]


@pytest.mark.parametrize("device", [hk.AirVessel(1, volume=1.05), hk.SurgeTank(0.001, 0)])
def test_a_device_that_empties_is_not_safe(device):
    run = hk.transient(ROUGH, hk.PumpTrip(flow=A), 20, 60, protection=device)
    assert not run.safe and any("empties" in note for note in run.notes)


def test_a_run_that_stops_early_says_so():
    def notes(duration):
        return hk.transient(ROUGH, hk.PumpTrip(flow=A), 50, duration, protection=hk.AirVessel(2)).notes

    assert "Raise duration" in notes(10)[0] and not notes(90)
    assert "Raise duration" in hk.valve_closure(REAL, 1000, 100, A, 20, 10).notes[0]


def test_still_water_stays_still():
    assert hk.valve_closure(REAL, 1000, 50, 0, 1, 5).head == approx(50)


@pytest.mark.parametrize("reaches", [16, 50, 128, 512])
def test_the_laboratory_trace(reaches):
    found = references.laboratory(outside("hammer/adelaide_severe_valve_trace.csv"), reaches)
    *features, _ = found.values()
    for (measured, simulated), tolerance in zip(features, (0.03, 0.10, 0.10), strict=True):
        assert simulated == approx(measured, rel=tolerance)


@pytest.mark.xfail(
    strict=True, reason="on some grids the cavity model's brief spikes top the pulse by over 10 %"
)
def test_the_highest_point_of_the_laboratory_pulse():
    path = outside("hammer/adelaide_severe_valve_trace.csv")
    for reaches in 16, 50, 128, 512:
        measured, simulated = references.laboratory(path, reaches)["its highest point (kPa)"]
        assert simulated == approx(measured, rel=0.10)


def test_a_scrub_takes_over_from_the_player():
    slider, box = Slider("Time", "t", 0, 12, 0.4, step=0.05, play=True).build()
    player = box.children[1].children[0]
    player.playing, player.value = True, 25
    assert slider.value == approx(1.25) and player.playing and not slider.continuous_update
    slider.value = 6
    assert player.value == 120 and not player.playing and slider.continuous_update


def test_peaks_agree_with_rthym_moc():
    pytest.importorskip("rthym_moc")
    theirs = references.rthym_closure(100)(20)
    ours = hk.valve_closure(
        references.PIPE, references.WAVE_SPEED, references.LEVEL, references.FLOW, 0, 20, 100
    ).head
    for cycle in range(
        5
    ):  # by the surge itself, so that the reservoir's 200 m does not flatter the agreement
        part = slice(400 * cycle + 10, 400 * cycle + 410)
        for peak in np.max, np.min:
            assert peak(ours[part]) - references.LEVEL == approx(
                peak(theirs[part]) - references.LEVEL, rel=0.01
            )


@pytest.mark.parametrize("protection", [[], DEVICES])
def test_without_numba_the_same_code_gives_the_same_heads(monkeypatch, protection):
    def runs():
        options = {"reaches": 10, "column_separation": True}
        return (
            hk.transient(HILL, TRIP, 55, 15, protection=protection, **options),
            hk.transient(HILL, 70, hk.ClosingValve(0.06, 1), 15, protection=protection[1:], **options),
        )

    usual = runs()
    monkeypatch.setitem(sys.modules, "numba", None)
    plain = importlib.util.module_from_spec(kernel.__spec__)
    kernel.__spec__.loader.exec_module(plain)
    assert not plain.COMPILED
    monkeypatch.setattr(solver, "kernel", plain)
    monkeypatch.setattr(solver, "BURST", 333)  # and so in many calls, of odd and even lengths
    for ours, theirs in zip(runs(), usual, strict=True):
        assert ours.heads == approx(theirs.heads, abs=1e-6) and ours.min_head == approx(
            theirs.min_head, abs=1e-6
        )


def test_a_long_run_reports_progress_and_stops_when_interrupted(monkeypatch):
    taken = []

    def bar(bursts, **_):
        for first in bursts:
            taken.append(first)
            if len(taken) == 3:
                raise KeyboardInterrupt
            yield first

    monkeypatch.setattr("tqdm.tqdm", bar)
    monkeypatch.setattr(solver, "BURST", 510)
    with pytest.raises(KeyboardInterrupt):
        hk.valve_closure(REAL, 1000, 100, A, 1, 20)
    assert taken == [1, 11, 21]


LIMITED = hk.ElasticMain(REAL, 1000, max_pressure=75, min_pressure=30)


def test_the_shortest_closure_is_safe_and_a_shorter_one_is_not():
    design = hk.shortest_closure(LIMITED, 60, hk.ClosingValve(A, 0))
    assert design.estimate == approx(2 * 1000 / (g * 15))
    peaks = [
        hk.valve_closure(REAL, 1000, 60, A, design.closure_time * k, 60).head.max() for k in (0.99, 1, 1.5)
    ]
    assert peaks[0] > 75 >= peaks[1] > peaks[2]
    assert hk.shortest_closure(LIMITED, 60, hk.ClosingValve(0.05 * A, 0)).closure_time == 0


def test_a_sized_tank_is_the_closed_forms():
    main = hk.ElasticMain(IDEAL, 1000, max_pressure=53)
    design = hk.size_protection(main, 50, hk.ClosingValve(A, 0), hk.SurgeTank(10, 1000))
    assert (design.estimate, design.area) == approx([1000 * A / (g * 3**2)] * 2, rel=0.01)
    assert (design.lowest_level, design.highest_level) == approx((47, 53), abs=0.02)


@pytest.mark.parametrize("guess", [0.05, 30])
def test_a_sized_vessel_is_safe_and_a_smaller_one_is_not(guess):
    design = hk.size_protection(LIMITED, TRIP, 55, hk.AirVessel(guess, inflow_resistance=3000))
    smaller = replace(design.device, air_volume=0.98 * design.air_volume)
    safe = [hk.transient(LIMITED, TRIP, 55, 300, protection=each).safe for each in (design.device, smaller)]
    assert safe == [True, False] and design.estimate == approx(design.air_volume, rel=0.3)


VALVE = hk.ClosingValve(A, 1)


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: hk.valve_closure(REAL, 1000, 100, A, 1, 1e4, 50_000), "too long.*lower reaches"),
        (lambda: hk.transient(ROUGH, 100, VALVE, 200, reaches=500, record="all"), "MB.*record fewer"),
        (lambda: hk.valve_closure(REAL, 1000, 100, A, 1, 10, 2.5), "whole number"),
        (lambda: hk.valve_closure(REAL, 1.2, 100, A, 1, 10), "wave_speed = 1.2"),
        (lambda: hk.valve_closure(REAL, 1000, 100, 70, 1, 10), "cannot carry"),
        (lambda: hk.valve_closure(REAL, 1000, 100, A, -1, 10), "closure_time = -1"),
        (lambda: hk.valve_closure(REAL, 1000, 100, A, 1, math.nan), "duration: NaN"),
        (
            lambda: hk.transient(hk.ElasticMain([REAL, hk.Pipe(1e-4, 0.3, "pvc")], 1000), 99, VALVE, 1),
            "too short",
        ),
        (lambda: hk.transient(REAL, 100, VALVE, 10), "not a main"),
        (lambda: hk.transient(ROUGH, 100, 90, 10), "must start the surge"),
        (lambda: hk.transient(ROUGH, TRIP, 100, 10), "shut-off head is 80"),
        (lambda: hk.transient(HILL, hk.PumpTrip(flow=0.05), 10, 10), "one datum"),
        (lambda: hk.transient(ROUGH, 100, VALVE, 10, protection=hk.AirVessel(1)), "with the reservoir"),
        (lambda: hk.transient(ROUGH, TRIP, 50, 10, protection=[hk.AirVessel(1)] * 2), "another device"),
        (lambda: hk.transient(ROUGH, TRIP, 50, 10, protection=hk.ReliefValve(9, 0.1, 0)), "would spill"),
        (lambda: hk.transient(ROUGH, TRIP, 50, 10, protection=hk.SurgeTank(1, 5000)), "at = 5000"),
        (lambda: hk.transient(ROUGH, TRIP, 50, 10).head_at(500), r"record=\[500\]"),
        (
            lambda: hk.transient(ROUGH, replace(TRIP, pump=replace(PUMP, efficiency_curve=None)), 50, 9),
            "efficiency=",
        ),
        (lambda: hk.PumpTrip(PUMP, 0), "inertia"),
        (lambda: hk.ClosingValve(A, 9, opening=[(0, 1), (9, 0)]), "share of the closure time"),
        (lambda: hk.ElasticMain([REAL, REAL], [1000] * 3), "one for each pipe"),
        (lambda: hk.AirVessel(2, volume=1), "volume = 1"),
        (lambda: hk.wave_speed(0.3, 6, "steel"), '"6 mm"'),
        (lambda: hk.wave_speed(0.3, 0.006, 200), "modulus"),
        (lambda: hk.shortest_closure(ROUGH, 100, VALVE), "no limits"),
        (lambda: hk.shortest_closure(LIMITED, 100, VALVE), "already"),
        (lambda: hk.size_protection(LIMITED, TRIP, 55, hk.SurgeTank(0.01, 900), reaches=10), "No SurgeTank"),
    ],
)
def test_a_refusal_names_the_cause(attempt, message):
    with pytest.raises(hk.HydrokitError, match=message):
        attempt()
