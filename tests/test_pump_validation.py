"""Pumps against EPANET and against makers' catalogues. Run with -s to see the figures."""

import numpy as np
import pandas as pd
import pytest

import hydrokit as hk

from .support import outside

EPANET_WATER = hk.Liquid(kinematic_viscosity=1.1e-5 * 0.3048**2)


def random_pipe(rng, flow, length):
    bore = (4 * flow / (np.pi * rng.uniform(1, 2.5))) ** 0.5
    options = {"liquid": EPANET_WATER, "friction": "swamee-jain"}  # as in EPANET
    return hk.Pipe(length, bore, rng.uniform(2e-5, 5e-4), rng.uniform(1, 8), **options)


def random_station(seed):
    """One to four unequal pumps in stages of parallel branches, each with its own pipe, on one main."""
    rng, size = np.random.default_rng(seed), 10 ** (-2 + seed % 7 / 3)
    layouts = [[1], [2], [1, 1], [3], [1, 1, 1], [2, 1], [4], [1, 1, 1, 1], [2, 2], [1, 3]]
    layout, stages = layouts[seed % 10], []
    for count in layout:
        stages.append([])
        for _ in range(count):
            x = np.linspace(0, 2.6, 7)
            heads = rng.uniform(30, 60) * (1 - rng.uniform(0.02, 0.1) * x - rng.uniform(0.13, 0.2) * x**2)
            best = size / count * rng.uniform(0.7, 1.3)
            pump = hk.Pump.from_points(x * best, heads, fit="lines" if seed // 10 % 2 else "parabola")
            stages[-1].append((pump, random_pipe(rng, best, 10)))
    return stages, hk.System(rng.uniform(5, 28) * len(layout), random_pipe(rng, size, rng.uniform(100, 900)))


def inp(stages, system):
    def pipe_line(name, start, end, pipe):
        return f"{name} {start} {end} {pipe.length} {pipe.diameter * 1000} {pipe.roughness * 1000} {pipe.minor_loss}"

    nodes, pumps, curves = [], [], []
    pipes = [pipe_line("main", f"N{len(stages)}", "tank", system.pipes[0])]
    for i, stage in enumerate(stages):
        nodes.append(f"N{i + 1} 0")
        for pump, branch in stage:
            k = len(pumps)
            nodes.append(f"B{k} 0")
            pumps.append(f"P{k} N{i} B{k} HEAD C{k}")
            pipes.append(pipe_line(f"L{k}", f"B{k}", f"N{i + 1}", branch))
            # EPANET joins points with lines, so a parabola is handed over as many points.
            flows = np.linspace(0, pump.flow_range[1], 241 if pump.coefficients else 7)
            curves += [f"C{k} {1000 * flow} {pump.head(flow)}" for flow in flows]
    sections = {
        "JUNCTIONS": nodes,
        "RESERVOIRS": ["N0 0", f"tank {system.static_head}"],
        "PIPES": pipes,
        "PUMPS": pumps,
        "CURVES": curves,
        "OPTIONS": ["UNITS LPS", "HEADLOSS D-W", "ACCURACY 0.00001"],
        "END": [],
    }
    return "".join(f"[{name}]\n" + "\n".join(lines) + "\n" for name, lines in sections.items())


def test_a_hundred_stations_agree_with_epanet(tmp_path, monkeypatch):
    epanet = pytest.importorskip("epanet_plus", reason="epanet-plus is not installed on this platform")
    monkeypatch.chdir(tmp_path)  # EPANET leaves scratch files in the working folder
    totals, singles, shut = [], [], 0
    for seed in range(100):
        stages, system = random_station(seed)
        station = hk.series(
            [hk.parallel([pump.with_branch(pipe) for pump, pipe in stage]) for stage in stages]
        )
        point = hk.operating_point(station, system)
        (tmp_path / "station.inp").write_text(inp(stages, system), encoding="ascii")
        api = epanet.EpanetAPI(use_project=True, ignore_error_codes=[4])  # the warning for a shut-out pump
        api.createproject()
        api.open("station.inp", "station.rpt", "")
        api.solveH()
        links = ["main", *(f"P{k}" for k in range(len(point.pumps)))]
        total, *flows = (
            api.getlinkvalue(api.getlinkindex(id), epanet.EpanetConstants.EN_FLOW) / 1000 for id in links
        )
        api.close()
        api.deleteproject()
        totals.append(abs(point.flow / total - 1))
        for duty, flow in zip(point.pumps, flows, strict=True):
            assert duty.shut_out == (flow == 0), seed
            shut += duty.shut_out
            singles.append(abs(duty.flow / flow - 1) if flow else 0)
    print(
        f"\nstations: worst {max(totals):.3%}; {len(singles)} pumps: worst {max(singles):.3%}, {shut} shut out"
    )
    assert max(totals + singles) < 0.005 and shut


@pytest.mark.parametrize(
    "name", ["KSB_MEGALINE_40-250_0_1750", "SCHNEIDER_BC21-R114_0_3500", "SCHNEIDER_BC22-R114_0_3500"]
)
def test_traced_catalogue_curves_fit(name):
    sheet = pd.read_csv(outside(f"pumps/{name}_pump_data.csv"), skiprows=[1])
    errors, worst = [], []
    for at, title in enumerate(sheet.columns):
        if title.endswith("headxflow"):
            points = sheet.iloc[:, at : at + 2].dropna().set_axis(["Flow (m3/h)", "Head (m)"], axis=1)
            pump, (flows, heads) = hk.read_pump(points.to_csv(index=False)), points.to_numpy().T
            misses = pump.head(flows / 3600) - heads
            assert pump.fit_error == pytest.approx(
                np.std(np.polyval(np.polyfit(flows, heads, 2), flows) - heads)
            )
            errors.append(pump.fit_error)
            worst.append(np.abs(misses).max() / heads.max())
    print(
        f"\n{name}: {len(errors)} curves, rms {min(errors):.2f} to {max(errors):.2f} m, worst {max(worst):.1%}"
    )
    assert max(worst) < 0.05


@pytest.mark.parametrize("name", ["P1", "P2", "P3"])
def test_library_pumps_in_bar_fit(name):
    rows = outside(f"pumps/pandapipes_{name}.csv").read_text(encoding="utf-8").partition("\n")[2]
    pump = hk.read_pump("Q (m3/h);H (bar);degree;sector\n" + rows, decimal=".")
    worst = max(abs(pump.head(flow) - head) for flow, head in pump.points) / pump.peak_head
    print(f"\npandapipes {name}: rms {pump.fit_error:.2f} m, worst {worst:.1%}")
    assert worst < 0.05
    assert pump.flow(pump.head("50 m3/h")) == pytest.approx(50 / 3600)
