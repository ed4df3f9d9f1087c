"""Grading an assignment, from the submitted files to the tables and pages."""

from collections import defaultdict
from pathlib import Path

from tqdm import tqdm

from ..errors import HydrokitError
from ..practice import Number
from . import gradebook, report
from .assignment import Assignment, file_stem
from .collect import Collector, Submission
from .copying import KeyIndex
from .files import handed_in
from .hand_marks import apply_hand_marks, gather_written
from .output import Output
from .rerun import Rerun
from .scoring import Graded, score


def grade(
    folder: Path, source: Path, out: Path, show_answers: bool = False, rerun: Rerun | None = None
) -> list[str]:
    """Grade everyone on the roster. Returns what to tell the instructor."""
    assignment = Assignment.open(folder)
    output, collector = Output(out, assignment.id), Collector(assignment)
    if source.is_dir() and source.resolve() in (folder.resolve(), *folder.resolve().parents):
        raise HydrokitError(
            f"{source} holds the assignment itself. Give a folder that has only the submissions."
        )
    if not (files := handed_in(source, leave_out=out)):
        raise HydrokitError(f"{source} holds no files. Give the folder or zip of submitted notebooks.")
    for file in tqdm(files, "Reading", unit="file", disable=None):
        collector.add(file)
    if rerun:
        rerun.compare(assignment, collector.submissions, hidden=[folder, source, out])
    results = _mark(assignment, collector.submissions)
    listed = apply_hand_marks(assignment, results, out)

    try:
        for name, content in gradebook.tables(assignment.problem_set, list(results.values())).items():
            output.write(name, content)
        for id, graded in tqdm(results.items(), "Writing feedback", unit="student", disable=None):
            output.write(
                f"feedback/{file_stem(id)}.html", report.feedback_page(assignment, graded, show_answers)
            )
        output.write(
            "report.html",
            report.report_page(assignment.problem_set, list(results.values()), collector.strays),
        )
    finally:
        output.close()

    handed = sum(graded.submitted for graded in results.values())
    odd = sum(bool(graded.faults or graded.flags) for graded in results.values()) + len(collector.strays)
    notes = [f"Graded {handed} of {len(results)} students; {odd} to look at. Open {out / 'report.html'}."]
    if corrected := sorted(assignment.corrected):
        notes.append(f"The key was computed afresh from your corrected source of {', '.join(corrected)}.")
    if to_mark := gather_written(results, listed, out):
        notes.append(f"Mark the written answers in {to_mark}, and then run this command again.")
    return notes + [f"A file that you had changed is kept as {path}." for path in output.moved]


def _mark(assignment: Assignment, submissions: dict[str, Submission]) -> dict[str, Graded]:
    results = {}
    rights: dict[tuple[str, str], list[tuple[float, str]]] = defaultdict(list)
    for student in tqdm(assignment.students.values(), "Marking", unit="student", disable=None):
        handed = submissions.get(student.id, Submission())
        graded = results[student.id] = Graded(student, submitted=bool(handed.records), flags=handed.flags)
        # Beside a notebook that was graded, a PDF of it is no fault; a second, broken notebook may be.
        graded.faults = [fault for fault in handed.faults if not handed.records or ".ipynb " in fault]
        if len(handed.notebooks) > 1:
            names = ", ".join(file.name for file in handed.notebooks)
            graded.flags.append(
                f"Their notebook came more than once ({names}). The last run of each answer counts."
            )
        for id in assignment.problem_set.entries:
            question, keys = assignment.question(student.id, id), assignment.keys(student.id, id)
            graded.parts[id] = score(assignment, question, keys, handed.records)
            for name, ask in question.asks.items():
                if isinstance(ask.form, Number):
                    right = keys[name].right
                    rights[id, name].append((right[-1] if isinstance(right, list) else right, student.id))
    index = KeyIndex(rights)
    for graded in results.values():
        if found := index.source_of(graded):
            whose = " or ".join(f"{assignment.students[id].name} ({id})" for id in found[0][:3])
            graded.flags.append(f"{found[1]} wrong answers are right for the numbers of {whose}.")
    return results
