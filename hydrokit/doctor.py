"""Checking an installation, and saying how to mend it."""

import importlib
import os
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any
from unittest.mock import patch

from .course import master
from .lab import own_kernel

_REINSTALL = "Delete the .venv folder and run `python start.py` again, or reinstall hydrokit with pip."
_REQUIRED = "numpy scipy sympy matplotlib pint pandas openpyxl ipywidgets jupyterlab voila tqdm"
_OPTIONAL = {
    "numba": "Water hammer runs as plain Python, much more slowly. Try `pip install numba`.",
    "epanet_plus": "EPANET files cannot be read. Try `pip install epanet-plus`.",
}


def _version(module: str) -> Callable[[], str]:
    return lambda: str(getattr(importlib.import_module(module), "__version__", "installed"))


def _course() -> str:
    if not (master() / "notebooks" / "00_start.ipynb").is_file():
        raise FileNotFoundError(f"no lessons in {master()}")
    return f"{len(list((master() / 'notebooks').glob('*.ipynb')))} lessons"


def _sliders() -> str:
    from jupyter_core.paths import jupyter_path

    if not any(
        Path(folder, "@jupyter-widgets", "jupyterlab-manager").is_dir()
        for folder in jupyter_path("labextensions")
    ):
        raise FileNotFoundError("JupyterLab lacks the jupyterlab_widgets extension")
    return "JupyterLab has its widget extension"


def _kernel() -> str:
    from jupyter_client.manager import run_kernel

    with (
        own_kernel() as environment,
        patch.dict(os.environ, environment),
        run_kernel(kernel_name="python3") as kernel,
    ):
        code = "import hydrokit as hk; hk.explore('03-moody')"
        client: Any = kernel
        reply = client.execute_interactive(code, timeout=120, output_hook=lambda _: None)["content"]
    if reply["status"] != "ok":
        raise RuntimeError(reply.get("evalue"))
    return "starts, and draws an explorer"


def examine() -> int:
    """Print a line for each check, and return 1 if the course cannot run."""
    print(f"ok    Python {sys.version.split()[0]} at {sys.executable}")
    checks = {name: _version(name) for name in [*_REQUIRED.split(), *_OPTIONAL]}
    failed = False
    for name, check in (checks | {"course": _course, "sliders": _sliders, "kernel": _kernel}).items():
        try:
            print(f"ok    {name}: {check()}")
        except Exception as fault:  # a broken library can fail in any way
            failed |= name not in _OPTIONAL
            print(
                f"{'note' if name in _OPTIONAL else 'FAIL'}  {name}: {fault}. {_OPTIONAL.get(name, _REINSTALL)}"
            )
    print("Mend the lines marked FAIL." if failed else "All is well.")
    return int(failed)
