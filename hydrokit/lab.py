"""Starting Jupyter on a copy of the course."""

import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"
_SETTINGS = {
    "@jupyterlab/apputils-extension:notification": {"fetchNews": "false", "checkForUpdates": False},
    "@jupyterlab/docmanager-extension:plugin": {"defaultViewers": {"markdown": "Markdown Preview"}},
}
# The tab's icon would be fetched twice at every step of a slider, to show that the kernel is busy.
_PAGE = {"disabledExtensions": {"@jupyterlab/application-extension:faviconbusy": True}}


@contextmanager
def own_kernel(*data: Path) -> Iterator[dict[str, str]]:
    """An environment in which Jupyter's "python3" is this very Python, whatever else is installed.

    Jupyter also looks in the `data` folders, for templates.
    """
    with tempfile.TemporaryDirectory(prefix="hydrokit-") as scratch:
        folder = Path(scratch, "kernels", "python3")
        folder.mkdir(parents=True)
        spec = {
            "argv": [sys.executable, "-m", "ipykernel_launcher", "-f", "{connection_file}"],
            "display_name": "Python 3 (hydrokit)",
            "language": "python",
        }
        (folder / "kernel.json").write_text(json.dumps(spec), encoding="utf-8")
        search = os.pathsep.join(filter(None, [scratch, *map(str, data), os.environ.get("JUPYTER_PATH")]))
        yield {**os.environ, "JUPYTER_PATH": search}


def keep_stills(notebook: dict[str, Any]) -> None:
    """Leave each explorer's still picture, and drop its link to a widget that dies with the kernel.

    JupyterLab prefers the link, and would show an error in the picture's place when the file is reopened.
    """
    for cell in notebook.get("cells", []):
        for output in cell.get("outputs", []):
            if "image/png" in output.get("data", {}):
                output["data"].pop(WIDGET_VIEW, None)


def before_save(model: dict[str, Any], **_: Any) -> None:
    """Jupyter's hook for a file that is about to be saved."""
    if model.get("type") == "notebook" and isinstance(model.get("content"), dict):
        keep_stills(model["content"])


def serve(module: str, arguments: Sequence[str], folder: Path, *data: Path, **variables: str) -> int:
    """Run a Jupyter application until it is stopped, and return its exit code."""
    root = ["--allow-root"] if module == "jupyterlab" and hasattr(os, "geteuid") and os.geteuid() == 0 else []
    with own_kernel(*data) as environment:
        command = [sys.executable, "-P", "-m", module, *root, *arguments]
        server = subprocess.Popen(command, cwd=folder, env=environment | variables)
        while server.poll() is None:
            # Ctrl+C reaches the server too, which may ask before it stops.
            with suppress(KeyboardInterrupt):
                server.wait()
        return server.returncode


def open_lab(folder: Path, extra: Sequence[str]) -> int:
    """Open lesson 00 in JupyterLab. The token and the loopback address stay as Jupyter sets them."""
    with tempfile.TemporaryDirectory(prefix="hydrokit-") as settings:
        Path(settings, "overrides.json").write_text(json.dumps(_SETTINGS), encoding="utf-8")
        Path(settings, "page_config.json").write_text(json.dumps(_PAGE), encoding="utf-8")
        ours = {
            "--ServerApp.root_dir": folder.resolve(),
            "--LabApp.default_url": "/lab/tree/notebooks/00_start.ipynb",
            "--LabApp.app_settings_dir": settings,
            "--ContentsManager.pre_save_hook": "hydrokit.lab.before_save",
        }
        theirs = {argument.partition("=")[0] for argument in extra}
        arguments = [f"{name}={value}" for name, value in ours.items() if name not in theirs]
        return serve("jupyterlab", [*arguments, *extra], folder)
