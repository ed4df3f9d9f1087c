"""The lessons' labelled schematics, one module for each lesson."""

from collections.abc import Callable
from typing import TypeAlias

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ...catalogue import Catalogue
from ..style import axes, diagram

Draw: TypeAlias = Callable[[Axes], None]
SKETCHES: Catalogue[tuple[Draw, tuple[float, float]]] = Catalogue("sketch", __name__)


def schematic(id: str, width: float = 100, height: float = 45) -> Callable[[Draw], Draw]:
    """Declare a sketch on a blank sheet of `width` by `height`. Its docstring is the alt text."""

    def declare(draw: Draw) -> Draw:
        SKETCHES.add(id, (draw, (width, height)))
        return draw

    return declare


@diagram
def sketch(id: str, ax: Axes | None = None) -> Figure:
    """A lesson's schematic.

    >>> figure = sketch("03-gravity-main")
    """
    draw, (width, height) = SKETCHES[id]
    figure, ax = axes(ax, " ".join((draw.__doc__ or "").split()), (8, 8 * height / width))
    ax.set(xlim=(0, width), ylim=(0, height), aspect="equal")
    ax.set_axis_off()
    draw(ax)
    return figure
