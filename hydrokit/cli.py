"""The `hydrokit` command."""

import argparse
import sys
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from . import __version__
from .course import MARKER, copy_course
from .errors import HydrokitError


def _init(options: argparse.Namespace) -> int:
    added = copy_course(options.folder, options.solutions)
    news = f"Added {len(added)} files" if added else "Nothing was missing"
    print(f"Your copy of the course is in {options.folder.resolve()}. {news}.", flush=True)
    return 0


def _lab(options: argparse.Namespace) -> int:
    from .lab import open_lab

    options.folder = options.folder or Path("." if Path(MARKER).is_file() else "hydrokit-course")
    _init(options)
    return open_lab(options.folder, options.jupyter)


def _doctor(_: argparse.Namespace) -> int:
    from .doctor import examine

    return examine()


def _lecture(options: argparse.Namespace) -> int:
    from .classroom.lecture import lecture

    return lecture(options.lesson, options.jupyter)


def _assign(options: argparse.Namespace) -> int:
    from .classroom.assign import assign
    from .classroom.problem_set import read_set
    from .readers.roster import read_roster

    chosen = read_set(options.set)
    roster, notes = read_roster(options.roster, options.id_column, options.encoding)
    notes += assign(
        replace(chosen, feedback=chosen.feedback or options.feedback), roster, options.out, options.solved
    )
    print(*notes, sep="\n")
    return 0


def _grade(options: argparse.Namespace) -> int:
    from .classroom.grade import grade
    from .classroom.rerun import Rerun

    rerun = Rerun(options.time_limit, options.memory_limit, options.no_sandbox) if options.rerun else None
    if rerun and not rerun.walled:
        print("There is no sandbox: students' code is running with your rights.", file=sys.stderr)
    print(*grade(options.assignment, options.submissions, options.out, options.show_answers, rerun), sep="\n")
    return 0


def _try(options: argparse.Namespace) -> int:
    from .classroom.problem_set import load_problems
    from .practice.trial import try_problem

    if options.draws < 1:
        raise HydrokitError("--draws must be 1 or more.")
    faults = {id: try_problem(problem, options.draws) for id, problem in load_problems(options.file).items()}
    for id, found in faults.items():
        print(f"{id}:" if found else f"{id}: sound in {options.draws} draws.", *found, sep="\n  ")
    return int(any(faults.values()))


def _add_classroom(commands: Any) -> None:
    lecture = commands.add_parser(
        "lecture", help="show a lesson on a projector", epilog="Arguments after -- go to Voilà."
    )
    lecture.add_argument("lesson", help="a lesson's number, or the path of a notebook")
    lecture.set_defaults(run=_lecture)

    assign = commands.add_parser("assign", help="write a handout for each student, or add late students")
    assign.add_argument("set", help="a lesson's number, or a TOML file that lists problems")
    assign.add_argument("--roster", type=Path, required=True, help="CSV or xlsx, with columns id and name")
    assign.add_argument("--out", type=Path, required=True, help="the assignment's folder")
    assign.add_argument(
        "--solved", action="store_true", help="also write solved notebooks, to try the grading on"
    )
    assign.add_argument(
        "--feedback", action="store_true", help="let checks say at once whether an answer is right"
    )
    assign.add_argument("--id-column", help="the heading of the roster's column of ids")
    assign.add_argument(
        "--encoding", help="the roster's code page, if it is neither Unicode nor Windows-1252"
    )
    assign.set_defaults(run=_assign)

    grade = commands.add_parser("grade", help="mark submitted notebooks")
    grade.add_argument("assignment", type=Path, help="the folder that `assign` wrote")
    grade.add_argument("submissions", type=Path, help="a folder or a zip")
    grade.add_argument("--out", type=Path, required=True, help="the folder for the results")
    grade.add_argument("--show-answers", action="store_true", help="put the right answers in the feedback")
    grade.add_argument(
        "--rerun", action="store_true", help="also run each notebook afresh, and report differences"
    )
    grade.add_argument("--no-sandbox", action="store_true", help="allow --rerun where there is no bubblewrap")
    grade.add_argument(
        "--time-limit", type=float, default=30, metavar="SECONDS", help="for a cell (default: 30)"
    )
    grade.add_argument(
        "--memory-limit", type=float, default=2000, metavar="MB", help="for a notebook (default: 2000)"
    )
    grade.set_defaults(run=_grade)

    trial = commands.add_parser("try", help="try your own problems over many draws")
    trial.add_argument("file", type=Path, help="a Python file that declares problems")
    trial.add_argument("--draws", type=int, default=200)
    trial.set_defaults(run=_try)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="hydrokit", description="A course in water-supply hydraulics.")
    parser.add_argument("--version", action="version", version=f"hydrokit {__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    lab = commands.add_parser(
        "lab", help="open your copy of the course", epilog="Arguments after -- go to Jupyter."
    )
    lab.add_argument(
        "folder", nargs="?", type=Path, help="where your copy is kept (default: hydrokit-course)"
    )
    lab.set_defaults(run=_lab)
    init = commands.add_parser("init", help="copy the course; a file that is there is never touched")
    init.add_argument("folder", type=Path)
    init.set_defaults(run=_init)
    for command in lab, init:
        command.add_argument("--solutions", action="store_true", help="copy the worked solutions too")
    commands.add_parser("doctor", help="check the installation").set_defaults(run=_doctor)
    _add_classroom(commands)
    return parser


def main(arguments: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if arguments is None else arguments)
    cut = words.index("--") if "--" in words else len(words)
    options = _parser().parse_args(words[:cut], argparse.Namespace(jupyter=words[cut + 1 :]))
    for stream in sys.stdout, sys.stderr:
        if hasattr(stream, "reconfigure"):  # an old Windows console cannot print every name or symbol
            stream.reconfigure(errors="replace")
    try:
        return options.run(options)
    except HydrokitError as refusal:
        print(f"hydrokit: {refusal}", file=sys.stderr)
    except OSError as fault:
        print(
            f"hydrokit: cannot use {fault.filename}: {fault.strerror}. Check the path, and close the file if it is open.",
            file=sys.stderr,
        )
    except KeyboardInterrupt:
        print("hydrokit: stopped.", file=sys.stderr)
    return 1
