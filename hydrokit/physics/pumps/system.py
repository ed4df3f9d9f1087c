"""The head that a pipeline asks of its pumps."""

from collections.abc import Sequence
from dataclasses import dataclass

from ...units import Quantity, Values, number, values
from ..liquids import WATER, Liquid
from ..pipelines import Conduit, conduits
from ..pipes import Pipe
from ..results import Result, hidden, shown
from ..roots import invert


@dataclass(frozen=True, repr=False, init=False)
class System(Result):
    """A system curve: H = H_s + the losses in `pipes`, one after another, + r Q².

    `static_head` is the rise in level plus any rise in pressure head, and is negative downhill.
    A pipe may be a group from `pipes_in_parallel`. `resistance` is r, in s²/m⁵.

    >>> System("20 m", resistance="0.005 m/(L/s)^2").head("40 L/s")
    28.0
    """

    static_head: float = shown("head")
    pipes: tuple[Conduit, ...] = hidden()
    resistance: float = shown("resistance")

    def __init__(
        self, static_head: Quantity, pipes: Conduit | Sequence[Conduit] = (), resistance: Quantity = 0
    ) -> None:
        vars(self).update(
            static_head=number("static_head", static_head, "head"),
            pipes=conduits(pipes),
            resistance=number("resistance", resistance, "resistance", least=0),
        )

    @property
    def liquid(self) -> Liquid:
        """What the first pipe carries; water at 20 °C where there are no pipes."""
        pipes = self.pipes
        while pipes and not isinstance(pipes[0], Pipe):
            pipes = pipes[0].pipes
        return pipes[0].liquid if pipes and isinstance(pipes[0], Pipe) else WATER

    def head_loss(self, flow: Quantity) -> Values:
        """The losses alone, in m, signed like the flow."""
        q = values("flow", flow, "flow")
        return self.resistance * q * abs(q) + sum(pipe.head_loss(q) for pipe in self.pipes)

    def head(self, flow: Quantity) -> Values:
        """The head needed to drive a flow, in m."""
        return self.static_head + self.head_loss(flow)

    def flow(self, head: Quantity) -> Values:
        """The flow that a head drives, in m³/s; negative if it runs back. `flow(0)` is the flow by gravity."""
        return invert(self.head_loss, values("head", head, "head") - self.static_head, guess=0.1)

    def _rows(self) -> list[list[str]]:
        return [*super()._rows(), ["pipes", str(len(self.pipes)), ""]]
