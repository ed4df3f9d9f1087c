"""Turns a declaration of controls and a drawing into a live picture."""

from collections.abc import Callable
from dataclasses import dataclass
from html import escape
from typing import Any

import ipywidgets as widgets
from matplotlib import font_manager
from PIL import Image, ImageDraw, ImageFont

from ..catalogue import Catalogue
from ..lab import WIDGET_VIEW
from ..plots.style import GREY, INK, SHOWN_DPI
from .controls import Control
from .scene import Readings, Scene, SetUp


@dataclass(frozen=True)
class Declaration:
    set_up: SetUp
    size: tuple[float, float]
    controls: dict[str, Control]


EXPLORERS: Catalogue[Declaration] = Catalogue("explorer", "hydrokit.explorers")


def explorer(
    id: str, size: tuple[float, float] = (8, 4.5), /, **controls: Control
) -> Callable[[SetUp], SetUp]:
    """Declare an explorer. The function is a `Scene`'s set-up, and its docstring is the alt text."""

    def declare(set_up: SetUp) -> SetUp:
        EXPLORERS.add(id, Declaration(set_up, size, controls))
        return set_up

    return declare


class Explorer:
    """A live picture, with its key results beside it and its controls below.

    The browser sends a slider's next value only when the kernel has dealt with the last one. Since
    the drawing is done before that reply, a fast drag skips values and never queues them.
    """

    def __init__(self, declaration: Declaration) -> None:
        self._controls = declaration.controls
        self._scene = Scene(declaration.set_up, declaration.size)
        self._readings: Readings = {}
        self._paused = False
        built = {name: control.build() for name, control in self._controls.items()}
        self._inputs = {name: holder for name, (holder, _) in built.items()}
        self._image = widgets.Image(format="jpeg")
        self._results = widgets.HTML().add_class("hk-results").add_class("tex2jax_ignore")
        self._reset = widgets.Button(description="Reset", icon="undo", layout={"width": "7em"})
        self._reset.on_click(self._back_to_start)
        self._view = self._lay_out([box for _, box in built.values()], round(declaration.size[0] * SHOWN_DPI))
        self._show(self._scene.draw(self._values()))
        for holder in self._inputs.values():
            holder.observe(self._refresh, "value")

    def _lay_out(self, boxes: list[widgets.Widget], width: int) -> widgets.Widget:
        self._image.layout = {"width": "100%", "margin": "0"}
        picture = widgets.Box([self._image], layout={"flex": "4 1 460px", "max_width": f"{width}px"})
        picture.layout.align_items = "flex-start"
        side = widgets.VBox(
            [self._results, self._reset], layout={"flex": "1 1 170px", "margin": "4px 0 0 10px"}
        )
        grid = {"grid_template_columns": "repeat(auto-fill, minmax(17em, 1fr))", "grid_gap": "0 1.2em"}
        top = widgets.Box([picture.add_class("hk-picture"), side], layout={"flex_flow": "row wrap"})
        return widgets.VBox([top, widgets.GridBox(boxes, layout=grid)]).add_class("hk-explorer")

    def _values(self) -> dict[str, Any]:
        return {name: self._controls[name].convert(holder.value) for name, holder in self._inputs.items()}

    def _refresh(self, _: object = None) -> None:
        if self._paused:
            return
        try:
            self._show(self._scene.draw(self._values()))
        except Exception as fault:
            # ipywidgets would hide this, and leave the last picture standing as if it were the answer.
            self._results.value = _html({"This picture is out of date": f"{type(fault).__name__}: {fault}"})
            raise

    def _show(self, readings: Readings) -> None:
        self._readings = readings
        self._image.value = self._scene.frame()
        self._results.value = _html(readings)

    def _back_to_start(self, _: object) -> None:
        self._paused = True
        for name, holder in self._inputs.items():
            holder.value = self._controls[name].start
        self._paused = False
        self._refresh()

    def __repr__(self) -> str:
        readings = [f"{name}: {value}" for name, value in self._readings.items()]
        return "\n".join([f"Explorer: {self._scene.figure.alt}", *readings])

    def _ipython_display_(self) -> None:
        from IPython.display import display

        data, metadata = self._scene.figure.bundle(_captioned(self._scene.figure.pixels()), repr(self))
        data[WIDGET_VIEW] = self._view._repr_mimebundle_()[WIDGET_VIEW]
        display(data, metadata=metadata, raw=True)


def _html(readings: Readings) -> str:
    return "".join(
        f'<div style="line-height:1.25;margin-bottom:.55em"><span style="opacity:.75">{escape(name)}</span>'
        f'<br><b style="font-size:1.25em">{escape(value)}</b></div>'
        for name, value in readings.items()
    )


def _captioned(picture: Image.Image) -> Image.Image:
    """The still that stands in for the explorer until its cell is run."""
    size = picture.width // 56
    still = Image.new("RGB", (picture.width, picture.height + 2 * size), "#EEF3F7")
    still.paste(picture)
    font = ImageFont.truetype(str(font_manager.findfont("DejaVu Sans")), size)
    caption = "▶ A still picture. Run this cell (Shift+Enter) to get the sliders."
    pen = ImageDraw.Draw(still)
    pen.line([(0, picture.height), picture.size], GREY)
    pen.text((picture.width / 2, picture.height + size), caption, INK, font, anchor="mm")
    return still


def explore(id: str) -> Explorer:
    """A lesson's explorer, such as `explore("03-moody")`. Make it the last line of its cell.

    >>> print(explore("03-moody"))  # doctest: +ELLIPSIS
    Explorer: A Moody chart...
    """
    return Explorer(EXPLORERS[id])
