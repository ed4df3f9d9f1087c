"""The worked cases on water hammer."""

import numpy as np

import hydrokit as hk

from .support import covers


def rigid_speed(liquid):
    return hk.wave_speed(1, 0.1, 1e30, liquid=liquid)


@covers("water-hammer", "wave-speed-by-material")
def test_wave_speed_by_material(c):
    liquid = hk.Liquid(c.density_kgm3, bulk_modulus=c.bulk_modulus_Pa)
    speeds = hk.wave_speed(1, 1 / c.diameter_to_wall_ratio, c.elastic_modulus_Pa, liquid=liquid)
    return {
        "allievi_k": (9900**2 / speeds**2 - 9900**2 / rigid_speed(liquid) ** 2) / c.diameter_to_wall_ratio,
        "wave_speed_ms": speeds,
        "rigid_pipe_wave_speed_ms": rigid_speed(liquid),
    }


@covers("water-hammer", "steel-pipe-wave-speed", "copper-pipe-wave-speed")
def test_allievi_speed_and_timing(c):
    wall = (c.outer_diameter_mm - c.inner_diameter_mm) / 2
    speed = hk.allievi_wave_speed(c.inner_diameter_mm / 1000, wall / 1000, c.allievi_k)
    hand = hk.surge_estimate(c.length_m, speed, 1, steady_head=0)
    return {
        "wall_mm": wall,
        "wave_speed_ms": speed,
        "reflection_time_s": hand.reflection_time,
        "phase_end_s": hand.period * np.array([1, 2, 3, 4]) / 4,
    }


@covers("water-hammer", "steel-pipe-rapid-closure")
def test_rapid_closure(c):
    hand = hk.surge_estimate(2000, c.wave_speed_ms, c.velocity_change_ms, steady_head=c.initial_head_m)
    return {
        "surge_head_m": hand.surge,
        "surge_pressure_kPa": hk.pressure(hand.surge, hk.Liquid(c.density_kgm3)) / 1000,
        "maximum_head_m": hand.max_head,
        "theoretical_minimum_head_m": hand.min_head,
        "column_separates": hand.below_vapour,
    }


@covers("water-hammer", "steel-pipe-5-second-closure")
def test_velocity_falling_linearly(c):
    hand = hk.surge_estimate(c.length_m, c.wave_speed_ms, c.velocity_ms, c.closure_time_s, steady_head=30)
    # A valve with an enormous head across it sets the flow whatever the surge, so the velocity falls linearly.
    pipe, level = hk.Pipe(c.length_m, 0.053, friction=0), 1e8
    run = hk.valve_closure(pipe, c.wave_speed_ms, level, c.velocity_ms * pipe.area, c.closure_time_s, 20, 200)
    return {
        "reflection_time_s": hand.reflection_time,
        "slow_closure": hand.slow,
        "peak_surge_m": run.head.max() - level,
        "second_part_m": hand.joukowsky - hand.surge,
        "residual_amplitude_m": run.head[run.time > 8].max() - level,
    }


@covers("water-hammer", "copper-pipe-slow-closure")
def test_slow_closure(c):
    hands = [
        hk.surge_estimate(c.length_m, c.wave_speed_ms, c.velocity_ms, t, steady_head=0)
        for t in c.closure_time_s
    ]
    surges = [hand.surge for hand in hands]
    return {
        "slow_closure": [hand.slow for hand in hands],
        "surge_head_m": surges,
        "surge_pressure_kPa": hk.pressure(surges, hk.Liquid(c.density_kgm3)) / 1000,
        "instant_closure_surge_m": hands[0].joukowsky,
    }


@covers("transmission-main", "wave-speed-anchored")
def test_anchored_pipes(c):
    pipes, liquid = (
        (c.diameter_m, c.wall_m, c.elastic_modulus_pa),
        hk.Liquid(c.density_kgm3, bulk_modulus=c.bulk_modulus_pa),
    )
    return {
        "wave_speed_ms": hk.wave_speed(
            *pipes, anchoring="throughout", poisson=c.poisson_ratio, liquid=liquid
        ),
        "unrestrained_wave_speed_ms": hk.wave_speed(*pipes, liquid=liquid),
    }


@covers("transmission-main", "wave-speed-allievi")
def test_allievi_by_the_standard(c):
    k = 1e10 * c.g_ms2 / c.elastic_modulus_pa
    return {"k": k, "wave_speed_ms": hk.allievi_wave_speed(c.diameter_m, c.wall_m, k)}


@covers("transmission-main", "gravity-main-surge-estimates")
def test_gravity_main_by_hand(c):
    v = hk.velocity(c.flow_m3s, c.diameter_m)
    hand = hk.surge_estimate(c.length_m, c.wave_speed_ms, v, c.closure_time_s, steady_head=35.5)
    return {
        "velocity_ms": v,
        "period_s": hand.reflection_time,
        "slow_closure": hand.slow,
        "joukowsky_rise_m": hand.joukowsky,
        "michaud_rise_m": hand.surge,
        "allowable_head_m": hk.pressure_head(c.allowable_pressure_pa, hk.Liquid(c.density_kgm3)),
    }


def matched(lengths, diameters, flow, loss):
    """Pipes with the one friction factor that loses `loss` at `flow`."""
    sizes = list(zip(lengths, diameters, strict=True))
    f = loss / sum(hk.Pipe(*size, friction=1).head_loss(flow) for size in sizes)
    return [hk.Pipe(*size, friction=f) for size in sizes]


def gravity_closure(c, open_loss):
    pipes = matched(
        [c.length_m], [c.diameter_m], c.flow_m3s, c.upstream_head_m - c.downstream_head_m - open_loss
    )
    valve = hk.ClosingValve(
        c.flow_m3s, c.closure_time_s, exponent=c.closure_exponent, outlet_head=c.downstream_head_m
    )
    return hk.transient(
        hk.ElasticMain(pipes, c.wave_speed_ms), c.upstream_head_m, valve, c.duration_s, reaches=100
    )


@covers("transmission-main", "gravity-main-600-s-closure")
def test_gravity_main_closure(c):
    run = gravity_closure(c, c.open_valve_loss_m)
    return {"friction_factor": run.main.pipes[0].friction, "max_valve_head_m": run.head.max()}


@covers("transmission-main", "closure-valve-loss-sensitivity")
def test_a_freer_valve_bites_later(c):
    peaks = np.array([gravity_closure(c, loss).head.max() for loss in c.open_valve_loss_m])
    return {"rise_above_static_m": peaks - c.upstream_head_m}


@covers("transmission-main", "intake-line-pump-trip")
def test_pump_trip_screening(c):
    inertia = c.total_pd2_nm2 / (4 * c.g_ms2)
    power = c.density_kgm3 * c.g_ms2 * c.flow_m3s * c.pump_head_m / c.efficiency
    steady = c.delivery_level_m + c.main_resistance_s2m5 * c.flow_m3s**2 - c.pipe_level_m
    hand = hk.surge_estimate(
        c.length_m, c.wave_speed_ms, hk.velocity(c.flow_m3s, c.diameter_m), steady_head=steady
    )
    return {
        "inertia_kgm2": inertia,
        "rundown_time_constant_s": hk.rundown_time(inertia, c.speed_rpm, power),
        "period_s": hand.reflection_time,
        "joukowsky_drop_m": hand.joukowsky,
        "steady_pressure_head_m": steady,
        "bound_min_pressure_head_m": hand.min_head,
        "vapour_pressure_head_m": c.vapour_head_m - c.atmospheric_head_m,
        "separation_possible": hand.below_vapour,
    }


@covers("transmission-main", "station-1-air-vessel", "station-2-air-vessel")
def test_air_vessels(c):
    pipes = matched(c.length_m, c.diameter_m, c.flow_m3s, c.initial_head_m - c.downstream_head_m)
    vessel = hk.AirVessel(
        c.initial_air_volume_m3,
        inflow_resistance=c.inflow_loss_s2m5,
        outflow_resistance=c.outflow_loss_s2m5,
        exponent=c.polytropic_exponent,
        water_level=c.vessel_water_level_m,
        volume=c.vessel_volume_m3,
    )
    main = hk.ElasticMain(pipes, c.wave_speed_ms, altitude=290)  # where the atmosphere is 10.0 m
    study = main, hk.PumpTrip(flow=c.flow_m3s), c.downstream_head_m, c.duration_s
    run, rigid = (
        hk.transient(*study, protection=vessel, reaches=460),
        hk.rigid_column(*study, protection=vessel),
    )
    return {
        "max_air_volume_m3": run.protection[0].air_volume.max(),
        "min_head_m": run.head.min(),
        "rigid_max_air_volume_m3": rigid.protection[0].air_volume.max(),
        "rigid_min_head_m": rigid.head.min(),
        "vessel_keeps_water": run.safe,
    }


@covers("transmission-main", "air-valve-size")
def test_air_valves(c):
    sizes = [hk.air_valve_size(q, c.differential_head_m, c.discharge_coefficient) for q in c.water_flow_m3s]
    filling, draining = 1000 * np.array([(size.filling, size.draining) for size in sizes]).T
    return {
        "filling_orifice_mm": filling,
        "draining_orifice_mm": draining,
        "chosen_size_ok": c.chosen_diameter_mm >= np.maximum(filling, draining),
    }
