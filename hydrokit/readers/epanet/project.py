"""An open EPANET project, with its errors as refusals and its units as factors to SI."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from ...errors import HydrokitError

FOOT, INCH = 0.3048, 0.0254
EPANET_VISCOSITY = 1.1e-5 * FOOT**2  # m²/s, of which a file gives a multiple

# m³/s in each flow unit, in EPANET's order. With the first five, lengths are in feet.
_GALLON, _DAY = 3.785411784e-3, 86400
_FLOWS = {
    "CFS": FOOT**3,
    "GPM": _GALLON / 60,
    "MGD": 1e6 * _GALLON / _DAY,
    "IMGD": 4546.09 / _DAY,
    "AFD": 43560 * FOOT**3 / _DAY,
    "LPS": 1e-3,
    "LPM": 1e-3 / 60,
    "MLD": 1000 / _DAY,
    "CMH": 1 / 3600,
    "CMD": 1 / _DAY,
    "CMS": 1.0,
}
_FIRST_ERROR = 100  # lower codes are warnings, which the report spells out


class Project:
    """`project("getcount", "NODECOUNT")` calls the toolkit's EN_getcount with the constant EN_NODECOUNT.

    A name in the network goes in as `Id(name)`, so that it is never taken for a constant.
    """

    def __init__(self, folder: Path, name: str) -> None:
        try:
            import epanet
            from epanet_plus import EpanetConstants
        except ImportError:
            raise HydrokitError(
                "Reading .inp files and running EPANET need the package epanet-plus, which is not installed and "
                "is not built for every computer. Try `pip install epanet-plus`. hk.Network and hk.write_inp work without it."
            ) from None
        self._toolkit, self._constants = epanet, EpanetConstants
        self.folder, self.name = folder, name
        self._handle = epanet.EN_createproject()[1]

    def constant(self, name: str) -> int:
        return getattr(self._constants, f"EN_{name}")

    def attempt(self, function: str, *arguments: Any) -> tuple[Any, ...]:
        """The toolkit's status code, followed by its results."""
        given = (self.constant(item) if type(item) is str else item for item in arguments)
        return getattr(self._toolkit, f"EN_{function}")(self._handle, *given)

    def __call__(self, function: str, *arguments: Any) -> Any:
        code, *results = self.attempt(function, *arguments)
        if code > _FIRST_ERROR:
            found = re.findall(r"^ *(Error (?!200)\d+:.*(?:section:\n.*)?)", self.close(), re.MULTILINE)
            reasons = [" ".join(text.split()) for text in found[:4]] or [self._toolkit.EN_geterror(code)[1]]
            raise HydrokitError(f"EPANET refuses {self.name}. " + "\n".join(reasons))
        return results[0] if len(results) == 1 else results

    def open(self, text: str) -> None:
        # epanet-plus crashes on an ID that is not UTF-8, and prints its report unless given a file.
        (self.folder / "model.inp").write_text(text, encoding="utf-8", newline="\n")
        self("open", Id(self.folder / "model.inp"), Id(self.folder / "model.rpt"), Id(""))
        self("setstatusreport", 0)
        self("setreport", Id("MESSAGES YES"))
        units = self("getflowunits")
        self.flow = list(_FLOWS.values())[units]
        self.length, self.bore = (FOOT, INCH) if units < 5 else (1.0, 1e-3)
        self.roughness = self.length / 1000  # mm, or thousandths of a foot

    def ids(self, what: str) -> list[str]:
        """The names of every "node" or "link". The toolkit counts them from 1."""
        return [self(f"get{what}id", i + 1) for i in range(self("getcount", f"{what.upper()}COUNT"))]

    def close(self) -> str:
        """End the project and return its report, which is complete only then."""
        if self._handle is not None:
            self.attempt("close")
            self.attempt("deleteproject")
            self._handle = None
        report = self.folder / "model.rpt"
        return report.read_text(encoding="utf-8", errors="replace") if report.exists() else ""


class Id(str):
    """Text that goes to the toolkit as it is."""


@contextmanager
def opened(text: str, name: str) -> Iterator[Project]:
    """The project for the text of an input file. Its scratch files go when it closes."""
    with TemporaryDirectory(prefix="hydrokit-") as folder:
        project = Project(Path(folder), name)
        try:
            project.open(text)
            yield project
        finally:
            project.close()
