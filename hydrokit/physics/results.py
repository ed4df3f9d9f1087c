"""Results that show as a small table, with units."""

from dataclasses import MISSING, field, fields
from html import escape
from typing import Any

import numpy as np

from ..units import KINDS, figures, to_unit

_MAX_ITEMS = 8


def shown(kind: str = "number", also: str = "", *, default: Any = MISSING) -> Any:
    """Declare a result's field: its kind of quantity, and a handier unit to show beside SI."""
    return field(default=default, metadata={"kind": kind, "also": also})


def hidden(*, default: Any = MISSING) -> Any:
    """Declare a field that the table leaves out."""
    return field(default=default, metadata={"hidden": True})


def html_table(rows: list[list[str]], header: list[str] | None = None) -> str:
    """A left-aligned table of text, escaped here."""

    def line(cells: list[str], tag: str) -> str:
        return (
            "<tr>" + "".join(f'<{tag} style="text-align:left">{escape(c)}</{tag}>' for c in cells) + "</tr>"
        )

    head = f"<thead>{line(header, 'th')}</thead>" if header else ""
    return f"<table>{head}<tbody>{''.join(line(row, 'td') for row in rows)}</tbody></table>"


class Result:
    """The base of every result. Subclass it as `@dataclass(frozen=True, repr=False)`.

    A field called `notes` holds warnings, which are shown under the table.
    """

    def _rows(self) -> list[list[str]]:
        rows = []
        for item in fields(self):  # type: ignore[arg-type]
            value = getattr(self, item.name)
            if item.name == "notes" or item.metadata.get("hidden") or value is None:
                continue
            kind, also = item.metadata.get("kind", "number"), item.metadata.get("also")
            handy = f"{_text(to_unit(value, also, kind))} {also}" if also and _finite(value) else ""
            rows.append([item.name, f"{_text(value)} {KINDS[kind][0]}".strip(), handy])
        return rows

    def __repr__(self) -> str:
        lines = [f"  {name} = {value}" + (f" ({also})" if also else "") for name, value, also in self._rows()]
        notes = [f"  Note: {note}" for note in getattr(self, "notes", ())]
        return "\n".join([type(self).__name__, *lines, *notes])

    def _repr_html_(self) -> str:
        notes = "".join(f"<p><b>Note:</b> {escape(note)}</p>" for note in getattr(self, "notes", ()))
        return html_table(self._rows(), [type(self).__name__, "", ""]) + notes


def _finite(value: Any) -> bool:
    return bool(np.isfinite(value).all())


def _text(value: Any) -> str:
    if isinstance(value, np.ndarray | tuple | list):
        if len(value) > _MAX_ITEMS and np.asarray(value).dtype.kind == "f":
            return f"{np.size(value)} values, {_text(np.nanmin(value))} to {_text(np.nanmax(value))}"
        return ", ".join(map(_text, value))
    return figures(float(value)) if isinstance(value, float | np.floating) else str(value)
