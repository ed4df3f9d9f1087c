"""The `hydrokit` command."""

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path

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
        print(f"hydrokit: cannot use {fault.filename}: {fault.strerror}. Check the path.", file=sys.stderr)
    except KeyboardInterrupt:
        print("hydrokit: stopped.", file=sys.stderr)
    return 1
