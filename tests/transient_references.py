"""What the transient solver is held against: rthym-moc (in feet and US gallons), and a laboratory trace."""

import numpy as np

import hydrokit as hk

FOOT, GPM = 0.3048, 6.30901964e-5
PIPE = hk.Pipe(1200, 0.3, hazen_williams=130)
WAVE_SPEED, LEVEL, FLOW = 1200.0, 200.0, 0.07


def rthym_closure(reaches):
    """A function of the duration that runs the peer with steady friction, and gives the valve's head in m."""
    import rthym_moc

    def made(kind, **values):
        item = kind()
        for name, value in values.items():
            setattr(item, name, value)
        return item

    solver = rthym_moc.MOCSolver()
    at_valve = (LEVEL - PIPE.head_loss(FLOW)) / FOOT
    solver.add_node(
        made(rthym_moc.NodeInput, id="R", type="PressureBoundary", elevation=0, head=LEVEL / FOOT)
    )
    # A dead end with flow arriving at it is a valve shut at once.
    solver.add_node(made(rthym_moc.NodeInput, id="V", type="Junction", elevation=0, demand=0, head=at_valve))
    pipe = {"length": PIPE.length / FOOT, "diameter": PIPE.diameter / 0.0254, "roughness": 130}
    # It takes the wave speed from the wall: this steel one gives close to 1200 m/s, which the grid then makes exact.
    wall = {"youngs_modulus": 29e6, "wall_thickness": 0.25, "poissons_ratio": 0}
    ends = {"id": "P", "from_node": "R", "to_node": "V"}
    solver.add_pipe(made(rthym_moc.PipeInput, flow_gpm=FLOW / GPM, **ends, **pipe, **wall))
    dt = PIPE.length / WAVE_SPEED / reaches
    return lambda duration: solver.run(duration, dt, usf_tau=dt, k_bru=0)["node_head"]["V"] * FOOT


def laboratory(path, reaches=50):
    """{what: (measured, simulated)} for Bergant and Simpson's (1999) rig, from its published dimensions alone."""
    time, kilopascals = np.loadtxt(path, delimiter=",", skiprows=6, unpack=True, encoding="utf-8")
    pipe = hk.Pipe(37.23, 0.0221, "copper")
    # As the trace's publisher (rthym-moc) sets the rig up: 22 m over the pipe's inlet, and a climb of 2.03 m.
    main = hk.ElasticMain(pipe, 1319, [0, 37.23], [0, 2.03])
    valve = hk.ClosingValve(1.4 * pipe.area, 0.009)
    run = hk.transient(main, 22, valve, 0.55, reaches=reaches, column_separation=True)
    absolute = (
        hk.pressure(run.head - 2.03) + hk.atmospheric_pressure()
    ) / 1000  # as the trace is, despite its label

    def features(t, p):
        later = (t > 0.15) & (t < 0.55)
        # The trace has a point only every 5 or 6 ms along the pulse's top, so it could not show a briefer spike.
        sustained = max(np.median(p[abs(t - middle) <= 0.0025]) for middle in t[later & (p > 1000)])
        return p[t < 0.1].max(), t[later & (p > 1000)].min(), sustained, p[later].max()

    names = (
        "first peak (kPa)",
        "time of the pulse (s)",
        "its height over 5 ms (kPa)",
        "its highest point (kPa)",
    )
    return dict(
        zip(names, zip(features(time, kilopascals), features(run.time, absolute), strict=True), strict=True)
    )
