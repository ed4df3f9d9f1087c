"""The Moody chart."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ..physics.friction import LAMINAR_BELOW, TURBULENT_ABOVE, friction_factor
from ..units import Quantity, si
from .style import BLUE, GREY, INK, RED, axes, diagram


@diagram
def moody(reynolds: Quantity = None, relative_roughness: Quantity = 0, ax: Axes | None = None) -> Figure:
    """The Moody chart, with a dot for each Reynolds number given.

    >>> figure = moody(2.5e5, 5e-4)
    """
    alt = "Moody chart: the friction factor against the Reynolds number, a curve for each relative roughness."
    figure, ax = axes(ax, alt, (8, 4.8))
    ax.set(xscale="log", yscale="log", xlim=(400, 1e8), ylim=(0.007, 0.11))
    ax.set(xlabel="Reynolds number, Re", ylabel="Friction factor, f")
    ticks = [0.008, 0.01, 0.015, 0.02, 0.03, 0.04, 0.06, 0.08, 0.1]
    ax.set_yticks(ticks, [f"{tick:g}" for tick in ticks])
    ax.set_yticks([], minor=True)
    ax.axvspan(LAMINAR_BELOW, TURBULENT_ABOVE, color="#EEEEEE", zorder=0)
    ax.plot([400, LAMINAR_BELOW], friction_factor([400, LAMINAR_BELOW]), "-", color=INK, linewidth=1.6)
    turbulent = np.geomspace(TURBULENT_ABOVE, 1e8, 120)
    ax.plot(turbulent, friction_factor(turbulent), "-", color=INK, linewidth=1.6)
    for roughness in 1e-5, 1e-4, 3e-4, 1e-3, 3e-3, 0.01, 0.02, 0.05:
        f = friction_factor(turbulent, roughness)
        ax.plot(turbulent, f, "-", color=GREY, linewidth=1)
        ax.text(1.15e8, f[-1], np.format_float_positional(roughness), va="center", fontsize=11)
    ax.text(1.15e8, 0.098, "ε/D", weight="bold")
    # Beyond this line f is within about 1.5 % of its fully rough value: Re √f ε/D = 200.
    walls = np.geomspace(2e-5, 0.07, 40)
    rough = friction_factor(1e8, walls, "fully-rough")
    ax.plot(200 / (walls * np.sqrt(rough)), rough, ":", color=BLUE, linewidth=1.6)
    ax.text(3e6, 0.057, "fully rough", color=BLUE, ha="center")
    ax.text(470, 0.023, "laminar\n64/Re", fontsize=11)
    ax.text(2900, 0.0078, "critical zone", rotation=90, ha="center", color=GREY, fontsize=11)
    ax.text(6e5, 0.0081, "smooth pipe", rotation=-24, fontsize=11)
    ax.text(1.6e4, 0.0328, "transitional", color=BLUE, fontsize=11)
    if reynolds is not None:
        ax.plot(si(reynolds), friction_factor(reynolds, relative_roughness), "o", color=RED, markersize=10)
    return figure
