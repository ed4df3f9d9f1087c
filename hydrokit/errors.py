"""The one way in which hydrokit refuses."""

from collections.abc import Iterable
from difflib import get_close_matches


class HydrokitError(ValueError):
    """A refusal. Its message names the value, the cause and the way out."""


class NoSolutionError(HydrokitError):
    """The inputs make sense one by one, but no physical state satisfies them all."""


def unknown(what: str, name: object, known: Iterable[str]) -> HydrokitError:
    """The refusal for a name that is not among the known ones, with the nearest as suggestions."""
    choices = list(known)
    wanted = str(name).lower()
    by_lower = {choice.lower(): choice for choice in choices}
    near = get_close_matches(wanted, by_lower, n=3, cutoff=0.7)
    near += [choice for choice in by_lower if wanted and wanted in choice and choice not in near][:6]
    if near:
        advice = "Did you mean " + " or ".join(f'"{by_lower[choice]}"' for choice in near) + "?"
    else:
        more = ", ..." if len(choices) > 40 else "."
        advice = "Choose from " + ", ".join(f'"{choice}"' for choice in choices[:40]) + more
    return HydrokitError(f'There is no {what} called "{name}". {advice}')
