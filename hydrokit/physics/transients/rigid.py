"""Mass oscillation: the water as one rigid column between a reservoir and a tank or vessel."""

import numpy as np

from ...errors import HydrokitError, NoSolutionError
from ...units import Array, Quantity, Values, number
from .boundaries import AirVessel, SurgeTank
from .mains import ElasticMain
from .outcome import Transient, report
from .steady import fit_devices, steady_state

_SAMPLES = 2001


def rigid_column(
    main: ElasticMain,
    upstream: Quantity,
    downstream: Quantity,
    duration: Quantity,
    *,
    protection: SurgeTank | AirVessel,
) -> Transient:
    """The slow swing between a reservoir and one tank or vessel: Σ(L/gA) dQ/dt = ΔH - r Q|Q|.

    The arguments and the result are those of `transient`, but the valve or pump stops its flow at once at t = 0,
    and there are no waves. That is fair while a swing takes many reflection times. The water between the device
    and the valve or pump is taken as still, so the hammer there is not seen.

    >>> from hydrokit import ClosingValve, Pipe
    >>> main = ElasticMain(Pipe("2 km", "1 m", friction=0), wave_speed=1000)
    >>> run = rigid_column(main, 50, ClosingValve(1.0, 0), 400, protection=SurgeTank(10, at="2 km"))
    >>> round(run.highest_pressure_head, 1)
    55.1
    """
    from scipy.integrate import solve_ivp

    start = steady_state(main, upstream, downstream, 50)
    if not isinstance(protection, SurgeTank | AirVessel) or (start.trip and start.valve):
        raise HydrokitError("A rigid column swings between one reservoir and one SurgeTank or AirVessel.")
    grid, device = start.grid, fit_devices(start, [protection])[0]
    _, point, size, first, datum, exponent, r_in, r_out, _ = device.item()
    # q flows from the reservoir towards the device, which is against the steady flow after a pump trip.
    way, level = (1, start.head[0]) if start.valve else (-1, start.head[-1])
    moving = (np.arange(len(grid.impedance)) < point) == (way > 0)

    def from_reservoir(of_reach: Array) -> Array:
        return np.cumsum(np.append(0, (of_reach * moving)[::way]))[::way]

    friction, inertance = from_reservoir(grid.resistance), from_reservoir(grid.impedance * grid.time_step)
    tank = isinstance(protection, SurgeTank)

    def acceleration(q: Values, state: Values) -> Values:
        inside = state if tank else datum + size / np.maximum(state, 1e-9 * first) ** exponent
        resistance = friction[point] + np.where(q > 0, r_in, r_out)
        return (level - inside - resistance * q * abs(q)) / inertance[point]

    time = np.linspace(0, number("duration", duration, "time", above=0), _SAMPLES)
    compliance = size if tank else first / (exponent * (start.head[point] - datum))
    if time[-1] > 100 * np.sqrt(inertance[point] * compliance) * 2 * np.pi:
        raise HydrokitError(
            f"duration = {time[-1]:g} s is over 100 swings. Shorten it, or enlarge the device."
        )
    solution = solve_ivp(
        lambda _, y: (acceleration(*y), y[0] / size if tank else -y[0]),
        (0, time[-1]),
        (way * start.flow, first),
        method="LSODA",
        t_eval=time,
        rtol=1e-7,
        atol=1e-10,
    )
    if not solution.success:
        raise NoSolutionError("The swing is too violent for a rigid column. Enlarge the device.")
    q, state = solution.y
    heads = level - np.outer(q * abs(q), friction) - np.outer(acceleration(q, state), inertance)
    flows = np.outer(way * q, moving[[0, -1]])
    envelope = np.maximum(heads.max(axis=0), start.head), np.minimum(heads.min(axis=0), start.head)
    traces, logs = np.array([heads[:, [0, -1]], flows]), np.array([q, state])[:, :, None]
    return report(start, time, envelope, [0, -1], traces, [protection], logs)
