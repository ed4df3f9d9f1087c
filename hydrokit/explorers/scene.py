"""One lasting figure, on which only what moves is drawn again."""

import io
from collections.abc import Callable, Mapping
from typing import Any, TypeAlias

from matplotlib.artist import Artist

from ..errors import HydrokitError
from ..plots.style import Picture, styled, warn

Readings: TypeAlias = Mapping[str, str]
Move: TypeAlias = Callable[..., Readings]
SetUp: TypeAlias = Callable[[Picture], Move]


class Scene:
    """`set_up(figure)` draws what stays, sets the axes' limits, and returns `move(**controls)`.

    `move` draws with ordinary matplotlib calls and returns the key results. Whatever it adds to
    the axes is painted over a saved copy of the background, and then taken away again.
    """

    def __init__(self, set_up: SetUp, size: tuple[float, float]) -> None:
        with styled():
            self.figure = Picture(" ".join((set_up.__doc__ or "").split()), size)
            self.move = set_up(self.figure)
            for ax in self.figure.axes:
                ax.set(xlim=ax.get_xlim(), ylim=ax.get_ylim())  # which also ends autoscaling
            self.figure.agg.draw()
        self.figure.set_layout_engine("none")
        # Padded, since a height that is not a whole number of pixels would leave out the top row
        self._background = self.figure.agg.copy_from_bbox(self.figure.bbox.padded(1))
        self._fixed = {artist for ax in self.figure.axes for artist in ax.get_children()}

    def moving(self) -> list[Artist]:
        """What the last call of `draw` added."""
        return [
            artist for ax in self.figure.axes for artist in ax.get_children() if artist not in self._fixed
        ]

    def draw(self, values: Mapping[str, Any]) -> Readings:
        """Paint the state for these controls. A refusal by the physics is explained in the picture."""
        with styled():
            for artist in self.moving():
                artist.remove()
            for ax in self.figure.axes:
                ax.set_prop_cycle(None)
                ax.containers.clear()
            try:
                readings = self.move(**values)
            except HydrokitError as refusal:
                warn(self.figure.axes[0], str(refusal))
                readings = {"No result": "see the picture"}
            self.figure.agg.restore_region(self._background)
            for artist in sorted(self.moving(), key=Artist.get_zorder):
                self.figure.draw_artist(artist)
        return readings

    def frame(self) -> bytes:
        """The picture as a JPEG, which is much quicker to pack than a PNG."""
        packed = io.BytesIO()
        self.figure.pixels().save(packed, "jpeg", quality=92, subsampling=0)
        return packed.getvalue()
