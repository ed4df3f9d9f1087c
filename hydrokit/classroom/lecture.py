"""A lesson for the projector: its figures, equations, predictions and live explorers, as slides."""

import re
import tempfile
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import nbformat
from nbformat import NotebookNode, v4

from ..course import master
from ..errors import HydrokitError, unknown
from ..lab import serve
from ..plots.style import LECTURE

ROOM = 12  # lines of large type on a slide
_BLOCK = re.compile(r"<details>.*?</details>|```.*?```|\$\$.*?\$\$|(?:(?!\$\$|<details>|```)[^\n]|\n(?!\n))+", re.DOTALL)


@dataclass
class Piece:
    """Markdown, or a code cell whose output is shown, and the lines that it takes."""

    content: str | NotebookNode
    lines: float
    starts_slide: bool = False


def find_lesson(which: str) -> Path:
    if which.lower().endswith(".ipynb"):
        return Path(which).resolve()
    lessons = {path.name[:2]: path for path in sorted((master() / "notebooks").glob("*.ipynb"))}
    if (number := which.partition("_")[0].zfill(2)) not in lessons:
        raise unknown("lesson", which, lessons)
    return lessons[number]


def _lines(text: str) -> float:
    """Roughly how many lines some Markdown takes."""
    printed = re.sub(r"\\[a-zA-Z]+|[{}$*]|\]\([^)]*\)", "", text)
    return 0.4 + sum(1 + len(line) // 80 for line in printed.splitlines() if line.strip())


def _lead(paragraph: str) -> str:
    """The end of a paragraph, which introduces the equation after it."""
    sentences = re.split(r"(?<=[.?!])\s+(?=[A-Z])", paragraph)
    lead = " ".join(sentences[-2:] if len(" ".join(sentences[-2:])) < 200 else sentences[-1:])
    return lead if "`" not in lead and lead.count("**") % 2 == 0 and lead.count("$") % 2 == 0 else ""


def _pieces(lesson: NotebookNode) -> Iterator[Piece]:
    paragraph, opening, asking = "", False, False
    for cell in lesson.cells:
        if cell.cell_type == "code":
            kinds = {kind for output in cell.outputs for kind in output.get("data", {})}
            if "image/png" in kinds or ".explore(" in cell.source:
                yield Piece(cell, ROOM)
            elif "text/latex" in kinds:
                yield from _introduced(paragraph, Piece(cell, 2.5))
            else:
                yield Piece(cell, 0)
            paragraph = ""
        for block in filter(None, map(str.strip, _BLOCK.findall(cell.source) if cell.cell_type == "markdown" else [])):
            if block.startswith("#"):
                heading, _, block = block.partition("\n")
                yield Piece(heading, 0, True)
                opening, asking, paragraph = heading.startswith("# "), False, ""
            if block.startswith("$$"):
                yield from _introduced(paragraph, Piece(block, 2.5))
            elif block.startswith("|"):
                head, rule, *rows = block.splitlines()
                for start in range(0, len(rows), 5):
                    yield Piece("\n".join([head, rule, *rows[start : start + 5]]), 2 + 2 * len(rows[start : start + 5]))
            elif block.startswith("**Try this") or block.startswith(">"):
                yield Piece(block, _lines(block), True)
                asking = block.startswith("**")
            elif asking and block:
                yield Piece(block, 0.1)  # the questions and their folded answers stay together
                asking = not block.startswith("<details")
            elif opening and block:
                yield Piece(block, _lines(block))
                opening = False
            else:
                paragraph = block
                continue
            paragraph = ""


def _introduced(paragraph: str, equation: Piece) -> Iterator[Piece]:
    if lead := _lead(paragraph):
        yield Piece(lead, _lines(lead) + equation.lines)  # room for both, so that they are never parted
        equation.lines = 1e-9
    yield equation


def slides_of(lesson: NotebookNode, folder: Path) -> NotebookNode:
    """The lesson with each cell tagged by its slide. Cells without one still run, since later ones need them."""
    cells = [v4.new_code_cell(f"import os\nos.chdir({str(folder)!r})")]
    slide, used, heading = 0, float(ROOM), ""
    for piece in _pieces(lesson):
        is_heading = isinstance(piece.content, str) and piece.content.startswith("#")
        if is_heading:
            heading, used = str(piece.content), float("inf")
            continue
        if piece.lines and (piece.starts_slide or (piece.lines > 0.1 and used + piece.lines > ROOM) or not slide or used > 99):
            slide, used = slide + 1, 0
            cells.append(v4.new_markdown_cell(heading, metadata={"tags": [f"slide-{slide}"]}))
        used += piece.lines
        metadata = {"tags": [f"slide-{slide}"] if piece.lines else []}
        if isinstance(piece.content, str):
            cells.append(v4.new_markdown_cell(piece.content, metadata=metadata))
        else:
            cells.append(v4.new_code_cell(piece.content.source, metadata=metadata))
    return v4.new_notebook(cells=cells, metadata={"kernelspec": {"name": "python3", "display_name": "Python 3"}})


def lecture(which: str, extra: Sequence[str]) -> int:
    """Serve a lesson with Voilà, on the loopback address, until it is stopped."""
    path = find_lesson(which)
    try:
        slides = slides_of(nbformat.read(path, as_version=4), path.parent)
    except (ValueError, AttributeError, nbformat.ValidationError):
        raise HydrokitError(f"{path} is not a notebook. Give a lesson's number, or a saved .ipynb file.") from None
    with tempfile.TemporaryDirectory(prefix="hydrokit-") as scratch:
        nbformat.write(slides, Path(scratch, path.name))
        options = [
            "--template=hydrokit",
            "--VoilaConfiguration.allow_template_override=NO",
            "--VoilaExecutor.allow_errors=True",
        ]
        print("Arrow keys change the slide, and F fills the screen. Ctrl+C here ends the lecture.", flush=True)
        data = Path(__file__).parent / "projector"
        return serve("voila", [path.name, *options, *extra], Path(scratch), data, **{LECTURE: "1"})
