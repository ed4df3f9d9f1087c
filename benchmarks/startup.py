"""The import, beside that of fluids, and the first and second start of a fresh clone with empty caches."""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from tests import browser
from tests.support import ROOT


def import_time(code):
    timed = f"import time; start = time.perf_counter(); {code}; print(time.perf_counter() - start)"
    return min(float(subprocess.check_output([sys.executable, "-c", timed])) for _ in range(5))


for code in "import hydrokit", "import hydrokit; hydrokit.Pipe(100, 0.1, 0).head_loss(0.01)", "import fluids":
    print(f"{import_time(code):.3f} s  {code}")

with tempfile.TemporaryDirectory() as scratch:
    subprocess.run(["git", "clone", "--quiet", ROOT, Path(scratch, "clone")], check=True)
    os.environ.update(UV_CACHE_DIR=str(Path(scratch, "uv")), PIP_CACHE_DIR=str(Path(scratch, "pip")))
    for which in "first", "second":
        start = time.perf_counter()
        with browser.server(
            ["lab", Path(scratch, "copy")], scratch, program=[Path(scratch, "clone", "start.py")]
        ):
            print(f"{time.perf_counter() - start:.1f} s  {which} start, until JupyterLab answers")
