"""The look that every figure shares, applied without touching matplotlib's global settings for good."""

import io
import os
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import wraps
from typing import Any, ParamSpec

import matplotlib as mpl
import numpy as np
from cycler import cycler
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image

# Okabe and Ito's palette, which colour-blind readers can tell apart
BLUE, RED, GREEN, ORANGE, PURPLE, SKY = "#0072B2", "#D55E00", "#009E73", "#E69F00", "#CC79A7", "#56B4E9"
INK, GREY, WATER, GROUND = "#222222", "#777777", "#CFE8F7", "#E6DAC3"
COLOURS = [BLUE, RED, GREEN, ORANGE, PURPLE, INK]
DASHES = ["-", "--", "-.", ":", (0, (6, 1, 1, 1, 1, 1)), (0, (8, 3))]
BACKING = {"facecolor": "white", "edgecolor": "none", "alpha": 0.85, "pad": 1.5}  # a `bbox` for labels

SHOWN_DPI = 88  # pixels on the page for each inch of figure
LECTURE = "HYDROKIT_LECTURE"  # set in the environment of a projected lesson

_STYLE: Any = {
    "font.family": "DejaVu Sans",
    "font.size": 12,
    "text.color": INK,
    "axes.titlesize": 13,
    "axes.titlelocation": "left",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.formatter.useoffset": False,
    "axes.prop_cycle": cycler(color=COLOURS) + cycler(linestyle=DASHES),
    "grid.color": "#E4E4E4",
    "lines.linewidth": 2.2,
    "legend.fontsize": 11,
    "legend.framealpha": 0.9,
    "legend.edgecolor": "none",
    "figure.facecolor": "white",
    "axes.facecolor": "white",
}
_drawing = threading.RLock()  # a slider is served on another thread than a running cell
P = ParamSpec("P")


@contextmanager
def styled() -> Iterator[None]:
    """Draw in the course's style."""
    with _drawing, mpl.rc_context(_STYLE):
        yield


def diagram(function: Callable[P, Figure]) -> Callable[P, Figure]:
    """Mark a plotting function, so that it draws in the course's style."""

    @wraps(function)
    def in_style(*args: P.args, **kwargs: P.kwargs) -> Figure:
        with styled():
            return function(*args, **kwargs)

    return in_style


class Picture(Figure):
    """A figure that shows itself in a notebook, with alt text and without pyplot."""

    def __init__(self, alt: str, size: tuple[float, float] = (8, 4.5)) -> None:
        super().__init__(figsize=size, dpi=160 if LECTURE in os.environ else 110, layout="constrained")
        self.alt = alt
        self.agg = FigureCanvasAgg(self)

    def pixels(self) -> Image.Image:
        """What has been drawn so far."""
        return Image.fromarray(np.asarray(self.agg.buffer_rgba())).convert("RGB")

    def bundle(self, image: Image.Image, text: str) -> tuple[dict[str, Any], dict[str, Any]]:
        """The data and metadata of a notebook output that shows `image`."""
        png = io.BytesIO()
        image.save(png, "png")
        width = round(self.get_figwidth() * SHOWN_DPI)
        return {"image/png": png.getvalue(), "text/plain": text}, {
            "image/png": {"width": width, "alt": self.alt}
        }

    def _ipython_display_(self) -> None:
        from IPython.display import display

        with styled():
            self.agg.draw()
        data, metadata = self.bundle(self.pixels(), f"Figure: {self.alt}")
        display(data, metadata=metadata, raw=True)


def axes(ax: Axes | None, alt: str, size: tuple[float, float] = (8, 4.5)) -> tuple[Figure, Axes]:
    """The caller's axes and their figure, or a new picture with one pair of axes."""
    ax = ax or Picture(alt, size).subplots()
    figure = ax.get_figure(root=True)
    assert figure is not None
    return figure, ax


def warn(ax: Axes, text: str, y: float = 0.5) -> None:
    """Say across the picture that this state is not physical, or not safe."""
    import textwrap

    inches = ax.get_position().width * ax.figure.bbox.width / ax.figure.dpi
    box = {"boxstyle": "round,pad=0.5", "facecolor": "#FFF4EC", "edgecolor": RED, "linewidth": 1.5}
    wrapped = textwrap.fill(text, max(20, int(inches * 9.5)))
    ax.text(0.5, y, wrapped, transform=ax.transAxes, ha="center", va="center", bbox=box, zorder=20)
