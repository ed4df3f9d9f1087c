"""The pages: one of feedback for each student, and one report on the class."""

import statistics
from collections import Counter, defaultdict
from collections.abc import Sequence
from functools import cache
from typing import Any
from urllib.parse import quote

import jinja2
from markupsafe import Markup

from ..practice.display import SIGNS, rich
from .assignment import Assignment, file_stem
from .problem_set import ProblemSet
from .scoring import Graded


@cache
def _template(name: str) -> jinja2.Template:
    loader = jinja2.PackageLoader("hydrokit.classroom", "pages")
    environment = jinja2.Environment(loader=loader, autoescape=True, undefined=jinja2.StrictUndefined)
    environment.filters["rich"] = lambda text: Markup(rich(text))
    environment.filters["points"] = lambda value: f"{round(value, 2):g}"
    environment.filters["page"] = lambda id: f"feedback/{quote(file_stem(id))}.html"
    return environment.get_template(name)


def feedback_page(assignment: Assignment, graded: Graded, show_answers: bool) -> bytes:
    student_id, chosen = graded.student.id, assignment.problem_set
    questions = [assignment.question(student_id, id) for id in chosen.entries]
    keys = {id: assignment.keys(student_id, id) for id in chosen.entries} if show_answers else None
    page = _template("feedback.html").render(
        set=chosen, graded=graded, questions=questions, keys=keys, signs=SIGNS
    )
    return page.encode("utf-8")


def report_page(chosen: ProblemSet, results: Sequence[Graded], strays: Sequence[str]) -> bytes:
    handed = [graded for graded in results if graded.submitted]
    totals = [graded.total for graded in handed]
    bands = Counter(min(9, int(10 * total / (chosen.possible or 1) + 1e-9)) for total in totals)
    slips: dict[tuple[str, str], set[str]] = defaultdict(set)
    problems: list[dict[str, Any]] = []
    for id, entry in chosen.entries.items():
        parts = {
            name: Counter(g.parts[id][name].verdict.status for g in handed) for name in entry.problem.parts
        }
        mean = statistics.fmean([graded.points(id) for graded in handed] or [0])
        problems.append(
            {"id": id, "title": entry.problem.title, "share": mean / (entry.points or 1), "parts": parts}
        )
    for graded in handed:
        for id, marks in graded.parts.items():
            for slip in filter(None, (part.verdict.slip for part in marks.values())):
                slips[chosen.entries[id].problem.title, slip].add(graded.student.id)
    page = _template("report.html").render(
        set=chosen,
        results=results,
        handed=len(handed),
        mean=statistics.fmean(totals or [0]),
        median=statistics.median(totals or [0]),
        bands=[bands[band] for band in range(10)],
        problems=sorted(problems, key=lambda problem: problem["share"]),
        slips=sorted(((len(who), *slip) for slip, who in slips.items()), key=lambda row: -row[0])[:15],
        waiting=sum(
            part.awaits_mark for g in results for parts in g.parts.values() for part in parts.values()
        ),
        strays=strays,
    )
    return page.encode("utf-8")
