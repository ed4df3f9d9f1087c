"""Runs the command as `python -m hydrokit`."""

from .cli import main

if __name__ == "__main__":
    raise SystemExit(main())
