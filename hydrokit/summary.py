"""A design of the 54 km main as one HTML page, which needs no other file."""

import base64
import io
from html import escape
from pathlib import Path

from .errors import HydrokitError
from .physics.transmission.design import TransmissionDesign
from .plots.style import styled
from .plots.transmission import transmission_main

_PAGE = """<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<title>The 54 km main: design summary</title>
<style>
body {{ font: 16px/1.5 system-ui, sans-serif; color: #222; max-width: 56em; margin: 2em auto; padding: 0 1em; }}
table {{ border-collapse: collapse; width: 100%; margin: 1.5em 0; }}
td {{ border-top: 1px solid #ddd; padding: .3em .7em .3em 0; vertical-align: top; }}
img {{ max-width: 100%; }}
p {{ white-space: pre-wrap; overflow-wrap: break-word; }}
</style>
</head>
<body>
<h1>The 54 km main: design summary</h1>
<p>{author}</p>
<p>{remarks}</p>
<img src="data:image/png;base64,{picture}" alt="The main's profile, grade line and surge envelopes">
{tables}
</body>
</html>
"""


def save_summary(
    design: TransmissionDesign, path: str | Path, *, author: str = "", remarks: str = ""
) -> None:
    """Write what `hk.transmission_design` found as one HTML page, with its picture inside it.

    `author` and `remarks` are shown as plain text. A file that exists already is never replaced.

    >>> import tempfile, hydrokit as hk
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     save_summary(hk.transmission_design("281 L/s", "500 mm"), Path(folder, "main.html"), author="Group 4")
    """
    figure, png = transmission_main(design), io.BytesIO()
    if not isinstance(path, str | Path) or Path(path).suffix.lower() not in (".html", ".htm"):
        raise HydrokitError(f'{path} would not open as a web page. Give a name such as "my_main.html".')
    with styled():
        figure.savefig(png, format="png")
    page = _PAGE.format(
        author=escape(str(author)),
        remarks=escape(str(remarks)),
        picture=base64.b64encode(png.getvalue()).decode("ascii"),
        tables=design._repr_html_(),
    ).encode("utf-8", errors="replace")
    try:
        with Path(path).expanduser().open("xb") as file:
            file.write(page)
    except FileExistsError:
        raise HydrokitError(f"{path} exists already. Choose another name, or delete it first.") from None
    except OSError as fault:
        raise HydrokitError(f"Cannot write {path}: {fault.strerror}. Check the folder.") from None
