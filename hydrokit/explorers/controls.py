"""The controls that an explorer may declare."""

import asyncio
import math
from collections.abc import Callable, Sequence
from dataclasses import KW_ONLY, dataclass
from html import escape
from typing import Any, TypeAlias

import ipywidgets as widgets

from ..units import figures, from_unit

_FRAME_MS = 45
_ROUND = (1, 1.1, 1.2, 1.3, 1.5, 1.7, 2, 2.2, 2.5, 3, 3.5, 4, 4.5, 5, 6, 7, 8, 9)


@dataclass(frozen=True)
class Slider:
    """A number. The limits and the start are in `unit`, and the drawing gets the value in SI.

    A `label` is shown as a unit would be, and converts nothing (years, $/kWh). A `log` slider
    takes no step. With `play`, buttons run the slider from end to end.
    """

    name: str
    symbol: str
    low: float
    high: float
    start: float
    _: KW_ONLY
    unit: str = ""
    label: str = ""
    step: float = 1
    log: bool = False
    play: bool = False

    @property
    def limits(self) -> Sequence[Any]:
        return self.low, self.high

    def convert(self, value: float) -> float:
        return from_unit(value, self.unit) if self.unit else value

    def build(self) -> tuple[widgets.ValueWidget, widgets.Widget]:
        """The widget that holds the value, and the box that shows it."""
        layout = widgets.Layout(width="auto", flex="1 1 auto", margin="0")
        if self.log:
            options = [(figures(value), value) for value in self._round_values()]
            slider = widgets.SelectionSlider(options=options, value=self.start, layout=layout)
        else:
            decimals = len(f"{self.step:f}".rstrip("0").partition(".")[2])
            slider = widgets.FloatSlider(
                self.start,
                min=self.low,
                max=self.high,
                step=self.step,
                readout_format=f".{decimals}f",
                layout=layout,
            )
        unit = self.unit or self.label
        title = escape(self.name) + (f", <i>{escape(self.symbol)}</i>" if self.symbol else "")
        row = widgets.HBox([self._player(slider), slider]) if self.play else slider
        return slider, _titled(title + (f" ({escape(unit)})" if unit else ""), row, wide=self.play)

    def _round_values(self) -> list[float]:
        """Steps of nearly equal ratio that are all round numbers, so that 0.1 mm can be set exactly."""
        decades = range(math.floor(math.log10(self.low)), math.ceil(math.log10(self.high)))
        ladder = (float(f"{mantissa}e{decade}") for decade in decades for mantissa in _ROUND)
        return sorted({self.low, self.start, self.high, *(x for x in ladder if self.low < x < self.high)})

    def _player(self, slider: widgets.FloatSlider) -> widgets.Play:
        player = widgets.Play(min=0, max=round((self.high - self.low) / self.step), interval=_FRAME_MS)
        player.value = round((self.start - self.low) / self.step)

        def follow(change: Any) -> None:
            # A move that the player did not make is a scrub or a reset, and takes over from it.
            if (frame := round((change.new - self.low) / self.step)) != player.value:
                player.playing, player.value = False, frame

        # A live slider sends each new position back, a hair off, which would draw every frame twice.
        player.observe(lambda change: setattr(slider, "continuous_update", not change.new), "playing")
        player.observe(
            lambda _: _soon(lambda: setattr(slider, "value", self.low + player.value * self.step)), "value"
        )
        slider.observe(follow, "value")
        return player


@dataclass(frozen=True)
class Choice:
    """One of a few named options, of which the first is the start. The drawing gets its text."""

    name: str
    options: Sequence[str]

    @property
    def start(self) -> str:
        return self.options[0]

    @property
    def limits(self) -> Sequence[Any]:
        return self.options

    def convert(self, value: str) -> str:
        return value

    def build(self) -> tuple[widgets.ValueWidget, widgets.Widget]:
        menu = widgets.Dropdown(options=list(self.options), layout=widgets.Layout(width="90%", margin="0"))
        return menu, _titled(escape(self.name), menu)


Control: TypeAlias = Slider | Choice


def _soon(action: Callable[[], None]) -> None:
    """Act just after the kernel's reply, so that the browser paints one frame while the next is drawn."""
    try:
        asyncio.get_running_loop().call_later(0.002, action)
    except RuntimeError:  # not in a kernel
        action()


def _titled(title: str, control: widgets.Widget, wide: bool = False) -> widgets.Widget:
    heading = widgets.HTML(title, layout=widgets.Layout(margin="0")).add_class("tex2jax_ignore")
    # Not grid_column, which the browser's widget code wipes out when it finds no grid_area.
    whole_row = "auto / 1 / auto / -1" if wide else None
    return widgets.VBox([heading, control], layout=widgets.Layout(grid_area=whole_row))
