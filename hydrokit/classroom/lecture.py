"""A lesson for the projector: its figures, equations, predictions and live explorers, as slides."""

import re
import tempfile
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import nbformat
from nbformat import NotebookNode, v4
from nbformat.v4 import new_markdown_cell as text

from ..course import master
from ..errors import HydrokitError, unknown
from ..lab import serve
from ..plots.style import LECTURE

ROOM = 14  # lines of large type on a slide
_BLOCK = re.compile(
    r"(?<![^\n])#+ [^\n]*|<details>.*?</details>|```.*?```|\$\$.*?\$\$|(?:(?!\$\$|<details>|```)[^\n]|\n(?!\n))+",
    re.DOTALL,
)


@dataclass
class Piece:
    """Cells that stay together, and the lines that they take. With no lines, they run but are not shown."""

    cells: list[NotebookNode]
    lines: float


def find_lesson(which: str) -> Path:
    if which.lower().endswith(".ipynb"):
        return Path(which).resolve()
    lessons = {path.name[:2]: path for path in sorted((master() / "notebooks").glob("*.ipynb"))}
    if (number := which.partition("_")[0].zfill(2)) not in lessons:
        raise unknown("lesson", which, lessons)
    return lessons[number]


def _lines(markdown: str) -> float:
    """Roughly how many lines some Markdown takes."""
    printed = re.sub(r"\\[a-zA-Z]+|[{}$*]|\]\([^)]*\)", "", markdown)
    return 0.4 + sum(1 + len(line) // 80 for line in printed.splitlines() if line.strip())


def _lead(paragraph: str) -> str:
    """The end of a paragraph, which introduces the equation after it."""
    sentences = re.split(r"(?<=[.?!])\s+(?=[A-Z])", paragraph)
    for lead in " ".join(sentences[-2:]), sentences[-1]:
        if len(lead) < 260 and "`" not in lead and lead.count("**") % 2 == lead.count("$") % 2 == 0:
            return lead
    return ""


def _blocks(lesson: NotebookNode) -> Iterator[str | NotebookNode]:
    """The code cells, and between them the Markdown's headings, paragraphs, equations, lists and tables."""
    for cell in lesson.cells:
        if cell.cell_type == "code":
            yield cell
        elif cell.cell_type == "markdown":
            yield from filter(None, map(str.strip, _BLOCK.findall(cell.source)))


def _pieces(lesson: NotebookNode) -> list[Piece | str]:
    """What a lecture keeps of a lesson, with the headings as text."""
    kept: list[Piece | str] = []
    before, questions = "", None
    for block in _blocks(lesson):
        lead = [text(_lead(before))] if _lead(before) else []
        introduced = 3 + (_lines(_lead(before)) if lead else 0)
        before = ""
        if not isinstance(block, str):
            kinds = {kind for output in block.outputs for kind in output.get("data", {})}
            code = v4.new_code_cell(block.source)
            if "image/png" in kinds or ".explore(" in block.source:
                kept.append(Piece([code], ROOM))
            else:
                kept.append(Piece([*lead, code], introduced) if "text/latex" in kinds else Piece([code], 0))
        elif block.startswith("#"):
            kept.append(block)
        elif block.startswith("$$"):
            kept.append(Piece([*lead, text(block)], introduced))
        elif block.startswith("|"):
            head, rows = block.splitlines()[:2], block.splitlines()[2:]
            kept += [Piece([text("\n".join(head + rows[i : i + 5]))], ROOM) for i in range(0, len(rows), 5)]
        elif block.startswith(">"):
            kept.append(Piece([text(block)], ROOM))
        elif block.startswith("**Try this"):
            kept.append(questions := Piece([text(block)], ROOM))
        elif questions and kept[-1] is questions and re.match(r"\d+\.|- |<details", block):
            questions.cells.append(text(block))
        elif (kept and str(kept[-1]).startswith("# ")) or re.search(r"\bpredict(ion|ed)\b", block):
            # The situation that opens the lesson, or the answer to its prediction
            kept.append(Piece([text(block)], _lines(block)))
        else:
            before = block
    return kept


def slides_of(lesson: NotebookNode, folder: Path) -> NotebookNode:
    """The lesson with each cell tagged by its slide. Cells without one still run, since later ones need them."""
    cells = [v4.new_code_cell(f"import os\nos.chdir({str(folder)!r})")]
    slide, room, heading = 0, 0.0, ""
    for piece in _pieces(lesson):
        if isinstance(piece, str):
            heading, room = piece, 0
            continue
        if piece.lines > room:
            slide, room = slide + 1, ROOM
            piece.cells.insert(0, text(heading))
        room = max(0, room - piece.lines)
        for cell in piece.cells:
            cell.metadata.tags = [f"slide-{slide}"] if piece.lines else []
        cells += piece.cells
    return v4.new_notebook(
        cells=cells, metadata={"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    )


def lecture(which: str, extra: Sequence[str]) -> int:
    """Serve a lesson with Voilà, on the loopback address, until it is stopped."""
    path = find_lesson(which)
    try:
        slides = slides_of(nbformat.read(path, as_version=4), path.parent)
    except (ValueError, AttributeError, nbformat.ValidationError):
        raise HydrokitError(
            f"{path} is not a notebook. Give a lesson's number, or a saved .ipynb file."
        ) from None
    with tempfile.TemporaryDirectory(prefix="hydrokit-") as scratch:
        nbformat.write(slides, Path(scratch, path.name))
        options = [
            "--template=hydrokit",
            "--VoilaConfiguration.allow_template_override=NO",
            "--VoilaExecutor.allow_errors=True",
        ]
        print(
            "Arrow keys change the slide, and F fills the screen. Ctrl+C here ends the lecture.", flush=True
        )
        data = Path(__file__).parent / "projector"
        return serve("voila", [path.name, *options, *extra], Path(scratch), data, **{LECTURE: "1"})
