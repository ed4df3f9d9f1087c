"""The factory audit of lesson 17: the report's figures traced, and the right ones recomputed."""

import numpy as np
import pytest

import hydrokit as hk
from hydrokit.explorers.engine import EXPLORERS
from hydrokit.explorers.scene import Scene

from .support import COVERED, cases, covers

FILE = "factory-audit"


def liquid(c):
    return hk.Liquid(getattr(c, "density_kgm3", 1000), getattr(c, "viscosity_m2s", 1e-6))


def hourly(flow):
    return hk.si(f"{flow} m3/h")


def contraction(wide, narrow):
    return 0.5 * (1 - hk.area(narrow) / hk.area(wide))


@covers(FILE, "lift-pipe-velocity")
def test_lift_velocity(c):
    bore = c.outside_diameter_m - 2 * c.wall_m
    velocity = hk.velocity(hourly(c.flow_m3h), bore)
    return {"diameter_m": bore, "velocity_ms": velocity, "reynolds": hk.reynolds(velocity, bore, liquid(c))}


@covers(FILE, "lift-friction-factor")
def test_lift_friction_factor(c):
    pipe = hk.Pipe(1, c.diameter_m, c.roughness_m, liquid=liquid(c))
    return {
        "relative_roughness": pipe.roughness / pipe.diameter,
        "friction_factor": pipe.friction_factor(hourly(c.flow_m3h)),
    }


def joined_length(lengths):
    """The one pipe that loses as much as these pieces do in series."""
    line = hk.System(0, [hk.Pipe(length, 0.05, friction=0.02) for length in lengths])
    return line.head(0.001) / hk.Pipe(1, 0.05, friction=0.02).head_loss(0.001)


@covers(FILE, "lift-equivalent-lengths")
def test_lift_lengths(c):
    return {
        "pump_outlet_m": joined_length(c.pump_outlet_items_m),
        "line1_length_m": joined_length([*c.pump_outlet_items_m, *c.line1_items_m]),
        "line2_length_m": joined_length([*c.pump_outlet_items_m, *c.line2_items_m]),
    }


@covers(FILE, "garden-equivalent-lengths")
def test_garden_lengths(c):
    return {
        "main_length_m": joined_length([*c.main_straight_m, *c.main_fitting_count * c.main_fitting_length_m]),
        "dn25_length_m": joined_length([*c.dn25_straight_m, c.dn25_elbow_m]),
        "tap_length_m": joined_length(c.tap_items_m),
    }


@covers(FILE, "lift-1-head-loss", "lift-2-head-loss")
def test_lift_head_loss(c):
    right = hk.Pipe(c.length_m, c.diameter_m, c.roughness_m, liquid=liquid(c))
    reported = hk.Pipe(c.length_m, c.diameter_m, friction=c.reported_friction_factor)
    flow = hourly(c.flow_m3h)
    return {"head_loss_m": right.head_loss(flow), "as_reported_head_loss_m": reported.head_loss(flow)}


@covers(FILE, "outlet-pressure-head")
def test_outlet_pressure(c):
    return {"head_m": hk.pressure_head(c.pressure_pa, liquid(c))}


@covers(FILE, "lift-1-power-units", "lift-2-power-units", "garden-power-units")
def test_power_units(c):
    power = hk.hydraulic_power(hourly(c.flow_m3h), c.head_m, liquid(c)) / c.efficiency
    reported = power / 75 * hk.si("1 hp")
    return {
        "power_kw": hk.to_unit(power, "kW"),
        "power_cv": hk.to_unit(power, "cv"),
        "as_reported_power_hp": hk.to_unit(reported, "hp"),
        "as_reported_power_kw": hk.to_unit(reported, "kW"),
        "overstatement_in_kw": reported / power,
    }


def duty(c, flow, head):
    power = hk.to_unit(hk.hydraulic_power(flow, head, liquid(c)) / c.efficiency, "kW")
    return {"total_head_m": head, "power_kw": power, "installed_to_required": c.installed_power_kw / power}


@covers(FILE, "lift-1-corrected-duty", "lift-2-corrected-duty")
def test_lift_duty(c):
    pipe = hk.Pipe(c.length_m, c.diameter_m, c.roughness_m, liquid=liquid(c))
    system = hk.System(c.static_head_m + hk.pressure_head(c.outlet_pressure_pa, liquid(c)), pipe)
    return duty(c, hourly(c.flow_m3h), system.head(hourly(c.flow_m3h)))


@covers(FILE, "garden-main-flow-regime")
def test_garden_main_regime(c):
    pipe = hk.Pipe(c.length_m, c.diameter_m, c.roughness_m, liquid=liquid(c))
    reynolds = pipe.reynolds(c.flow_m3s)
    # The library blends the two laws at this Re, so each bound is worked here and given as a fixed f.
    laminar, turbulent = 64 / reynolds, 0.04
    for _ in range(20):
        inside = c.roughness_m / c.diameter_m / 3.7 + 2.51 / (reynolds * np.sqrt(turbulent))
        turbulent = (2 * np.log10(inside)) ** -2
    low, high = (
        hk.Pipe(c.length_m, c.diameter_m, friction=f).head_loss(c.flow_m3s) for f in (laminar, turbulent)
    )
    assert low < pipe.head_loss(c.flow_m3s) < high
    return {
        "reynolds": reynolds,
        "regime": ["laminar", "transitional", "turbulent"][np.searchsorted(c.transition_reynolds, reynolds)],
        "laminar_f": laminar,
        "turbulent_f": turbulent,
        "laminar_loss_m": low,
        "turbulent_loss_m": high,
    }


def garden_pipes(c):
    return [
        hk.Pipe(*row, liquid=liquid(c)) for row in zip(c.length_m, c.diameter_m, c.roughness_m, strict=True)
    ]


@covers(FILE, "garden-small-pipe-losses")
def test_garden_small_pipes(c):
    pipes = garden_pipes(c)
    return {
        "reynolds": [pipe.reynolds(c.flow_m3s) for pipe in pipes],
        "friction_factor": [pipe.friction_factor(c.flow_m3s) for pipe in pipes],
        "head_loss_m": [pipe.head_loss(c.flow_m3s) for pipe in pipes],
    }


def reducer(wide, narrow):
    return hk.Pipe(0, narrow, 0, contraction(wide, narrow))


@covers(FILE, "reducer-63-to-40", "reducer-40-to-25")
def test_reducers(c):
    bores = c.upstream_diameter_m, c.downstream_diameter_m
    before, after = hk.velocity_head(hk.velocity(c.flow_m3s, bores))
    return {
        "bernoulli_pressure_drop_pa": hk.pressure(after - before, liquid(c)),
        "bernoulli_head_drop_m": after - before,
        "loss_coefficient": reducer(*bores).minor_loss,
        "head_loss_m": reducer(*bores).head_loss(c.flow_m3s),
    }


@covers(FILE, "garden-head-as-reported")
def test_the_reported_head_puts_the_taps_in_series(c):
    flow = hk.si("6 L/min")
    taps = c.open_taps * (c.reported_tap_pipe_loss_m + c.reported_tap_head_m)
    systems = [hk.System(c.rise_m, resistance=(c.reported_pipe_loss_m + loss) / flow**2) for loss in taps]
    return {"as_reported_head_m": [system.head(flow) for system in systems]}


@covers(FILE, "garden-corrected-five-taps", "garden-corrected-seven-taps", "garden-corrected-worst-layout")
def test_garden_duty(c):
    flow = c.open_taps * c.tap_flow_m3s
    flows = np.where(c.carries_all_taps, flow, c.tap_flow_m3s)
    friction = [pipe.head_loss(q) for pipe, q in zip(garden_pipes(c), flows, strict=True)]
    local = sum(reducer(*c.diameter_m[i - 1 : i + 1]).head_loss(flows[i]) for i in (1, 2))
    head = c.rise_m + hk.pressure_head(c.tap_pressure_pa, liquid(c)) + sum(friction) + local
    return {"pump_flow_m3h": hk.to_unit(flow, "m3/h"), "pipe_loss_m": friction, **duty(c, flow, head)}


@covers(FILE, "garden-pump-rating-check")
def test_rating(c):
    power = hk.to_unit(hk.hydraulic_power(hourly(c.rated_flow_m3h), c.rated_head_m, liquid(c)), "kW")
    return {
        "water_power_kw": power,
        "water_to_rated_power": power / c.rated_power_kw,
        "reported_to_rated_head": c.reported_head_m / c.rated_head_m,
        "rated_to_needed_flow": hourly(c.rated_flow_m3h) / (c.open_taps * c.tap_flow_m3s),
    }


@covers(FILE, "reported-power-margins")
def test_margins(c):
    spare = c.installed_power_kw - c.reported_required_kw
    return {
        "margin_on_required_percent": hk.to_unit(spare / c.reported_required_kw, "%"),
        "margin_on_installed_percent": hk.to_unit(spare / c.installed_power_kw, "%"),
    }


def test_every_case_is_covered():
    assert {id for file, id in COVERED if file == FILE} == set(cases(FILE))


def readings(id, **changed):
    declared = EXPLORERS.load("17")[id]
    values = {
        name: control.convert(changed.get(name, control.start)) for name, control in declared.controls.items()
    }
    return Scene(declared.set_up, declared.size).draw(values)


@pytest.mark.parametrize(
    ("case", "changed"),
    [
        ("garden-corrected-five-taps", {}),
        ("garden-corrected-seven-taps", {"taps": 7}),
        ("garden-corrected-worst-layout", {"layout": "all on one branch"}),
    ],
)
def test_the_duty_explorer_shows_the_corrected_head(case, changed):
    assert (
        readings("17-duty", **changed)["Head needed"]
        == f"{cases(FILE)[case]['expect']['total_head_m']:.1f} m"
    )


def test_the_savings_explorer_agrees_with_a_hand_calculation():
    worst = cases(FILE)["garden-corrected-worst-layout"]["expect"]
    saving = (1.63 - worst["power_kw"] * 0.67 / 0.25) * 1200 * 0.15
    assert readings("17-savings")["Small pump"] == f"€{saving:.0f} a year, back in {450 / saving:.1f} years"
