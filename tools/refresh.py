"""Run the lessons and solutions again, store their outputs, and derive the exercise sheets.

`python start.py refresh` does all of them, and `python start.py refresh 03 04` only those.
"""

import copy
import os
import re
import sys
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from nbformat import NotebookNode

from hydrokit.course import SEED, master
from hydrokit.lab import keep_stills, own_kernel
from hydrokit.problems import find

METADATA = {
    "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
    "language_info": {"name": "python"},
}


def run(path: Path) -> NotebookNode:
    """A notebook with fresh outputs. The file is left as it is."""
    notebook = nbformat.read(path, as_version=4)
    client = NotebookClient(
        notebook, timeout=300, record_timing=False, store_widget_state=False, coalesce_streams=True
    )
    client.execute(cwd=str(path.parent), env={**os.environ, SEED: "0"})
    keep_stills(notebook)
    notebook.metadata = nbformat.from_dict(METADATA)
    return notebook


def sheet_of(solution: NotebookNode) -> NotebookNode:
    """The solution without its cells tagged "working", and with a blank answer cell after each problem."""
    cells = []
    for cell in copy.deepcopy(solution.cells):
        if "working" in cell.metadata.get("tags", []):
            continue
        cells.append(cell)
        if cell.cell_type == "code":
            cell.update(outputs=[], execution_count=None)
            if opened := re.match(r'(\w+) = hk\.exercise\("([\w-]+)"\)', cell.source):
                blank = find(opened[2]).draw(0).answer_cell(opened[1])
                cells.append(nbformat.v4.new_code_cell(blank, id=f"answer-{opened[2]}"))
    return nbformat.v4.new_notebook(cells=cells, metadata=nbformat.from_dict(METADATA))


def save(notebook: NotebookNode, path: Path) -> None:
    path.write_text(nbformat.writes(notebook) + "\n", encoding="utf-8", newline="\n")
    print(path.relative_to(master()), flush=True)


def main(lessons: list[str]) -> None:
    with own_kernel() as environment:
        os.environ.update(environment)
        for path in sorted([*master().glob("notebooks/*.ipynb"), *master().glob("solutions/*.ipynb")]):
            if not lessons or path.name[:2] in lessons:
                notebook = run(path)
                save(notebook, path)
                if path.parent.name == "solutions":
                    save(sheet_of(notebook), master() / "exercises" / path.name)


if __name__ == "__main__":
    main(sys.argv[1:])
