"""Liquids, statics, Bernoulli and momentum."""

import math

import fluids
import numpy as np
import pytest
from scipy.integrate import solve_ivp

import hydrokit as hk
from hydrokit.problems import lesson02

from .support import covers

FILE = "fundamentals"


@covers(FILE, "specific-weight-and-weight")
def test_weight(c):
    weight = c.mass_kg * hk.G
    return {
        "specific_weight_Nm3": hk.Liquid(c.density_kgm3).specific_weight,
        "weight_earth_N": weight,
        "weight_moon_N": weight / c.earth_to_moon_gravity_ratio,
    }


@covers(FILE, "kinematic-viscosity-and-shear")
def test_shear(c):
    warm = hk.Liquid(c.density_kgm3, c.dynamic_viscosity_Pas / c.density_kgm3)
    shear = warm.dynamic_viscosity * c.velocity_difference_ms / c.gap_m
    return {"kinematic_viscosity_m2s": warm.kinematic_viscosity, "shear_stress_Pa": shear}


@covers(FILE, "barometric-head")
def test_barometric_head(c):
    air = hk.atmospheric_pressure(0)
    return {
        "head_m": hk.pressure_head(air, hk.Liquid(c.density_kgm3)),
        "head_standard_g_m": hk.si("1 atm", "head"),
    }


@covers(FILE, "pressure-unit-conversions")
def test_pressure_units(c):
    units = {"bar": "bar", "atm": "atm", "psi": "psi", "mmHg": "mmHg", "m_water": "mca", "ft_water": "ftH2O"}
    sources = {"kgf_cm2": "1 kgf/cm2", "psi": "1 psi"}
    return {f"{a}_in_{b}": hk.to_unit(text, unit) for a, text in sources.items() for b, unit in units.items()}


@covers(FILE, "gauge-and-absolute-pressure")
def test_gauge_and_absolute(c):
    water = hk.Liquid(c.density_kgm3)
    gauge = hk.pressure(c.gauge_head_m, water)
    absolute = gauge + hk.atmospheric_pressure()
    return {
        "gauge_pressure_Pa": gauge,
        "absolute_pressure_Pa": absolute,
        "absolute_head_m": hk.pressure_head(absolute, water),
    }


@covers(FILE, "hydrostatic-piezometric-head")
def test_piezometric_head(c):
    water = hk.Liquid(c.density_kgm3)
    gauge = hk.pressure(c.surface_level_m - c.elevation_m, water)
    head = hk.pressure_head(gauge, water)
    return {
        "pressure_head_m": head,
        "gauge_pressure_Pa": gauge,
        "piezometric_head_m": hk.total_head(c.elevation_m, head, 0),
    }


@covers(FILE, "pipe-pressure-classes")
def test_pressure_classes(c):
    classes = hk.table("pipe_pressure_classes").loc[c.factory_test_kgf_cm2]
    return {
        "working_kgf_cm2": classes.working_kgf_cm2,
        "trench_test_kgf_cm2": classes.trench_test_kgf_cm2,
        "working_head_m": hk.si([f"{p} kgf/cm2" for p in classes.working_kgf_cm2], "head"),
    }


@covers(FILE, "continuity-two-diameters")
def test_continuity(c):
    v = hk.velocity(c.flow_m3s, c.diameter_m)
    return {
        "area_m2": hk.area(c.diameter_m),
        "velocity_ms": v,
        "velocity_head_m": hk.velocity_head(v),
        "velocity_ratio": v[1] / v[0],
    }


@covers(FILE, "bernoulli-converging-outlet")
def test_converging_outlet(c):
    v = hk.velocity(c.flow_m3s, c.diameter_m)
    return {
        "velocity_ms": v,
        "velocity_head_m": hk.velocity_head(v),
        "piezometric_head_m": c.total_head_m - hk.velocity_head(v),
        "pressure_head_m": c.total_head_m - hk.total_head(c.elevation_m, 0, v),
    }


@covers(FILE, "turbine-head-and-power")
def test_turbine(c):
    inlet = hk.total_head(
        c.inlet_elevation_m, c.inlet_pressure_head_m, hk.velocity(c.flow_m3s, c.inlet_diameter_m)
    )
    outlet = hk.total_head(
        c.outlet_elevation_m, c.outlet_pressure_head_m, hk.velocity(c.flow_m3s, c.outlet_diameter_m)
    )
    power = hk.hydraulic_power(c.flow_m3s, inlet - outlet, hk.Liquid(c.density_kgm3))
    return {
        "inlet_total_head_m": inlet,
        "outlet_total_head_m": outlet,
        "head_drop_m": inlet - outlet,
        "hydraulic_power_W": power,
        "shaft_power_W": c.efficiency * power,
    }


@covers(FILE, "jet-on-flat-plate")
def test_jet(c):
    flow = f"{c.flow_m3h} m3/h"
    force = hk.jet_force(flow, c.diameter_m, hk.Liquid(c.density_kgm3))
    return {"velocity_ms": hk.velocity(flow, c.diameter_m), "force_N": force}


@covers(FILE, "reynolds-number-100mm")
def test_reynolds(c):
    re = hk.reynolds(c.velocity_ms, c.diameter_m, hk.Liquid(kinematic_viscosity=c.kinematic_viscosity_m2s))
    return {"reynolds": re, "turbulent": re > c.turbulent_above_reynolds}


@covers(FILE, "v-notch-weir")
def test_weir(c):
    flow = hk.v_notch_flow(c.head_m, c.notch_angle_deg, c.coefficient)
    return {"flow_m3s": flow, "flow_m3h": hk.to_unit(flow, "m3/h")}


def test_water_follows_the_tables():
    for celsius, row in hk.table("water_properties").iterrows():
        assert hk.water(celsius).density == pytest.approx(row.density_kg_m3, abs=0.1)
        assert hk.water(celsius).kinematic_viscosity == pytest.approx(row.kinematic_viscosity_m2_s, rel=0.02)
    for celsius, row in hk.table("vapour_pressure").iterrows():
        assert hk.water(celsius).vapour_pressure == pytest.approx(row.pressure_kPa * 1000, rel=1e-3)
    assert hk.water().bulk_modulus == pytest.approx(2.2e9, rel=0.01)
    assert hk.water("212 °F") == hk.water(100)


def test_the_atmosphere_follows_the_table():
    air = hk.table("atmosphere_by_altitude")
    assert hk.atmospheric_pressure(air.index) == pytest.approx(air.standard_atmosphere_kPa * 1000, abs=6)
    assert hk.atmospheric_pressure(air.index, "rule") / 9810 == pytest.approx(air.rule_head_m, abs=0.005)


def test_meters_agree_with_fluids():
    drop = hk.manometer(0.1, hk.Liquid(13600), hk.Liquid(1000))
    assert drop == pytest.approx(12600 * 9.81 * 0.1)
    mass = fluids.flow_meter_discharge(D=0.2, Do=0.1, P1=2e5, P2=2e5 - drop, rho=1000, C=0.98)
    assert hk.venturi_flow(drop / 9810, 0.2, 0.1) == pytest.approx(mass / 1000)


def test_draining_time_agrees_with_integrating_the_outflow():
    time = hk.draining_time(10, 0.1, 4, 1)
    levels = solve_ivp(
        lambda t, h: -0.61 * math.pi / 400 * np.sqrt(2 * 9.81 * h) / 10, (0, time), [4], rtol=1e-9
    ).y
    assert levels[0, -1] == pytest.approx(1, rel=1e-5)


def test_a_siphon_boils_where_crest_and_drop_use_up_the_atmosphere():
    limit = (101325 - 2339) / (998.2 * 9.81)
    assert hk.siphon(3, 2, 0.05).highest_crest == pytest.approx(limit - 3, abs=1e-3)
    assert [hk.siphon(3, limit - 3 + step, 0.05).cavitates for step in (-0.01, 0.01)] == [False, True]
    lossy = hk.siphon(3, 2, 0.05, loss_before=0.5, loss_after=1.5)
    assert (lossy.velocity, lossy.crest_pressure_head) == pytest.approx((math.sqrt(2 * 9.81), -3.5))


def test_thrust_is_the_vector_sum_of_the_two_ends():
    push = 3e5 * math.pi * 0.01 + 1000 * 0.1**2 / (math.pi * 0.01)
    found = hk.thrust(3e5, 0.2, bend=[0, 60, 90, 180], flow=0.1, liquid=hk.Liquid(1000))
    assert found == pytest.approx([0, push, math.hypot(push, push), 2 * push])
    assert hk.thrust(3e5, 0.2) == pytest.approx(3e5 * math.pi * 0.01)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: hk.water(293.15), "at most 100 °C"),
        (lambda: hk.liquid("mercuy"), '"mercury"'),
        (lambda: hk.pressure(1, 998), "not a liquid"),
        (lambda: hk.atmospheric_pressure(3000, "rule"), "at most 2000"),
        (lambda: hk.venturi_flow(1, 0.1, 0.2), "swapped"),
        (lambda: hk.draining_time(10, 0.1, 1, 4), "swapped"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(ValueError, match=message):
        call()


@covers(FILE, "generator-current")
def test_the_generator_problem(c):
    supply = (c.line_voltage_V, c.power_factor)
    output = lesson02.electrical_output.solution(c.shaft_power_W, c.machine_efficiency)
    current = lesson02.generator_current.solution(output, *supply)
    return {
        "electrical_output_W": output,
        "generator_current_A": current,
        "derated_generator_current_A": lesson02.derated_current.solution(current, c.derating_factor),
        "motor_current_A": lesson02.motor_current.solution(c.shaft_power_W, c.machine_efficiency, *supply),
    }
