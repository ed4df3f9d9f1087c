"""The raw-water station of project 15: its worked cases, and its explorer against the full calculation."""

import numpy as np
import pytest
from pytest import approx

import hydrokit as hk
from hydrokit.explorers.engine import EXPLORERS
from hydrokit.explorers.scene import Scene

from .support import COVERED, cases, covers

FILE = "parallel-station"


def fitted(flows, heads):
    return hk.Pump.from_points(flows, heads, flow_unit="m3/h")


def named(coefficients, prefix=""):
    return {prefix + key: c for key, c in zip(("c0_m", "c1_sm2", "c2_s2m5"), coefficients, strict=True)}


def valve_resistance(kv, head_per_bar):
    return head_per_bar / hk.si(f"{kv} m3/h") ** 2


def steel(c, length, bore, k=0):
    return hk.Pipe(length, bore, c.roughness_m, k, liquid=hk.Liquid(kinematic_viscosity=c.viscosity_m2s))


def mains(c):
    def main(lengths, bores):
        return hk.pipes_in_series(
            steel(c, lengths[0], bores[0]), steel(c, lengths[1], bores[1], getattr(c, "exit_k", 0))
        )

    return hk.pipes_in_parallel(
        main(c.main_a_length_m, c.main_a_diameter_m), main(c.main_b_length_m, c.main_b_diameter_m)
    )


@covers(FILE, "large-pump-curve-fit")
def test_the_large_pump_s_curve(c):
    pump = fitted(c.flow_m3h, c.head_m)
    assert "shut-off head is extrapolated" in pump.notes[-1]
    return named(pump.coefficients) | {"rms_residual_m": pump.fit_error}


@covers(FILE, "small-pump-curve-fit")
def test_one_curve_from_two_bench_tests(c):
    flows, heads = (c.pump1_flow_m3h, c.pump2_flow_m3h), (c.pump1_head_m, c.pump2_head_m)
    averaged = np.mean([pump.coefficients for pump in map(fitted, flows, heads)], axis=0)
    pooled = fitted(np.concatenate(flows), np.concatenate(heads))
    return named(averaged) | named(pooled.coefficients, "pooled_")


@covers(FILE, "butterfly-kv-fit")
def test_a_cubic_through_the_table_of_butterfly_valves(c):
    table, found = hk.table("butterfly_valve_kv").reset_index(), {}
    for size in "dn400", "dn600":
        (column,) = (name for name in table.columns if size in name.lower())
        assert table[column].tolist() == getattr(c, f"{size}_kv_m3h").tolist()
        cubic = np.polynomial.Polynomial.fit(c.angle_deg, table[column], 3).convert()
        found |= {f"{size}_coefficients": cubic.coef, f"{size}_open_kv_m3h": cubic(90)}
    return found


@covers(FILE, "check-valve-kv")
def test_kv_from_one_chart_reading(c):
    flow = hk.to_unit(hk.si(f"{c.flow_ls} L/s"), "m3/h")
    drop = hk.to_unit(hk.pressure(c.head_loss_m, hk.Liquid(c.density_kgm3)), "bar")
    return {"kv_m3h": flow / (c.head_loss_m / c.head_per_bar_m) ** 0.5, "exact_kv_m3h": flow / drop**0.5}


@covers(FILE, "branch-valve-losses")
def test_the_valves_of_a_branch(c):
    resistances = [valve_resistance(kv, c.head_per_bar_m) for kv in c.kv_m3h]
    return {
        "loss_m": [hk.System(0, resistance=r).head_loss(c.flow_m3s) for r in resistances],
        "total_loss_m": hk.System(0, resistance=sum(resistances)).head_loss(c.flow_m3s),
    }


@covers(FILE, "steel-main-friction")
def test_friction_in_a_steel_main(c):
    pipe = steel(c, c.length_m, c.outside_diameter_m - 2 * c.wall_m)
    return {
        "diameter_m": pipe.diameter,
        "velocity_ms": pipe.velocity(c.flow_m3s),
        "reynolds": pipe.reynolds(c.flow_m3s),
        "friction_factor": pipe.friction_factor(c.flow_m3s),
        "head_loss_m": pipe.head_loss(c.flow_m3s),
    }


@covers(FILE, "two-mains-flow-split")
def test_the_split_between_the_mains(c):
    both = mains(c)
    found = {"head_loss_m": both.head_loss(c.total_flow_m3s)}
    for name, main, flow in zip("ab", both.pipes, both.flows(c.total_flow_m3s), strict=True):
        found |= {f"main_{name}_flow_m3s": flow, f"main_{name}_pipe_loss_m": main.losses(flow)}
    return found


@covers(
    FILE,
    "one-small-pump",
    "large-pump",
    "two-small-pumps",
    "large-and-small-pump",
    "all-three-pumps",
    "all-three-pumps-with-end-losses",
)
def test_each_combination_of_pumps(c):
    rows = zip(c.pump_c0_m, c.pump_c1_sm2, c.pump_c2_s2m5, c.branch_valve_kv_m3h, strict=True)
    branches = [
        hk.Pump.from_coefficients(curve).with_branch(
            resistance=sum(valve_resistance(kv, c.head_per_bar_m) for kv in valves)
        )
        for *curve, valves in rows
    ]
    suction = steel(c, c.suction_length_m, c.suction_diameter_m, getattr(c, "entrance_k", 0))
    both = mains(c)
    system = hk.System(c.delivery_head_m - c.source_head_m, [suction, both])
    point = hk.operating_point(hk.parallel(branches), system)
    in_a, in_b = both.flows(point.flow)
    return {
        "total_flow_m3s": point.flow,
        "total_flow_m3h": hk.to_unit(point.flow, "m3/h"),
        "pump_flow_m3s": [duty.flow for duty in point.pumps],
        "pump_head_m": [duty.head for duty in point.pumps],
        "branch_loss_m": [duty.head - point.head for duty in point.pumps],
        "suction_header_head_m": c.source_head_m - suction.head_loss(point.flow),
        "discharge_header_head_m": c.delivery_head_m + both.head_loss(point.flow),
        "main_a_flow_m3s": in_a,
        "main_b_flow_m3s": in_b,
    }


@covers(FILE, "dry-season-energy-saving")
def test_the_saving_from_smaller_motors(c):
    power = hk.si(f"{(c.old_power_cv - c.new_power_cv) * c.kw_per_cv} kW")
    energy = hk.to_unit(power * hk.si(f"{c.hours_per_day * c.days_per_year} h"), "kWh")
    saving = energy * c.tariff_brl_per_kwh
    return {
        "shaft_energy_kwh": energy,
        "shaft_basis_saving_brl": saving,
        "electric_saving_brl": saving / c.motor_efficiency,
        "as_reported_saving_brl": saving * c.pump_efficiency,
    }


def test_no_case_of_the_station_is_left_out():
    assert {id for file, id in COVERED if file == FILE} == set(cases(FILE))


@pytest.mark.parametrize(
    ("running", "id", "end_losses"),
    [
        ("large + 2 small", "all-three-pumps-with-end-losses", "counted"),
        ("large + 2 small", "all-three-pumps", "left out"),
        ("large + 1 small", "large-and-small-pump", "left out"),
        ("2 small", "two-small-pumps", "left out"),
        ("large", "large-pump", "left out"),
        ("1 small", "one-small-pump", "left out"),
    ],
)
def test_the_explorer_s_fixed_resistance_gives_the_flow_of_the_full_calculation(running, id, end_losses):
    declared = EXPLORERS.load("15")["15-station"]
    start = {name: control.convert(control.start) for name, control in declared.controls.items()}
    readings = Scene(declared.set_up, declared.size).draw(start | {"running": running, "ends": end_losses})
    flow = float(readings["Station flow"].split()[0])
    assert flow == approx(cases(FILE)[id]["expect"]["total_flow_m3s"], abs=0.002)
