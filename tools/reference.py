"""Write docs/api.md from the docstrings: `python -m tools.reference`."""

import dataclasses
import inspect
import re
from collections.abc import Iterator
from itertools import groupby
from pathlib import Path
from typing import Any

import hydrokit as hk

PAGE = Path(__file__).resolve().parent.parent / "docs" / "api.md"
INTRO = """\
# API reference

`import hydrokit as hk`. Values are SI floats or numpy arrays, except that temperature is in °C, angles are in \
degrees and shaft speed is in rpm. An argument with a unit also takes text (`"250 L/s"`) or a pint quantity. \
`hk.G` is 9.81 m/s². Results show as a table in a notebook, with any warnings as `notes`.

This page is made from the docstrings by `python -m tools.reference`, and its examples run as tests. \
For `hydrokit.practice`, see [writing a problem](writing-problems.md).
"""
# A heading for each group of modules, in the course's order
TOPICS = {
    "Units and refusals": "units|errors",
    "Water and pressure": "physics.(liquids|statics|tables)",
    "Energy and momentum": "physics.(bernoulli|momentum)",
    "Pipes": "physics.(friction|pipes|pipelines|profiles)",
    "Networks": "physics.networks|readers.(inp|epanet)",
    "Pumps": "physics.pumps|readers.pumps",
    "Water hammer": "physics.transients",
    "Demand, storage and works": "physics|readers",
    "Diagrams": "plots",
    "Explorers and exercises": "",
}


def public() -> dict[str, Any]:
    """Every public function and class, by the name that a user types."""
    named = {f"hk.{name}": getattr(hk, name) for name in dir(hk)}
    named |= {f"hk.plots.{name}": getattr(hk.plots, name) for name in dir(hk.plots)}
    return {name: item for name, item in named.items() if callable(item)}


def _signature(name: str, item: Any) -> str:
    if inspect.isclass(item) and issubclass(item, Exception):
        return name
    signature = inspect.signature(item)
    bare = [p.replace(annotation=p.empty) for p in signature.parameters.values() if p.name != "self"]
    text = str(signature.replace(parameters=bare, return_annotation=signature.empty))
    return name + text.replace(repr(hk.water()), "water(20)").replace("'", '"')


def _prose(item: Any) -> str:
    """A docstring as Markdown, with its examples in code blocks."""
    paragraphs = (inspect.getdoc(item) or "").split("\n\n")
    tidy = (re.sub(r" *# doctest:.*", "", text).replace("'''", '"""') for text in paragraphs)
    return "\n\n".join(f"```pycon\n{text}\n```" if text.startswith(">>>") else text for text in tidy)


def _members(kind: type) -> Iterator[str]:
    for name, member in inspect.getmembers(kind):
        function = member.fget if isinstance(member, property) else getattr(member, "func", member)
        if (
            not name.startswith("_")
            and inspect.isroutine(function)
            and function.__module__
            and function.__doc__
        ):
            call = (
                _signature(f".{name}", member)
                if inspect.isroutine(member) and callable(member)
                else f".{name}"
            )
            words = " ".join((inspect.getdoc(function) or "").partition(">>>")[0].split())
            yield f"- `{call}`: {words}"


def _returned(item: Any, documented: list[Any]) -> Iterator[str]:
    """The fields and methods of a result that has no public name of its own, the first time that it appears."""
    methods = [
        member for name, member in inspect.getmembers(item, inspect.isroutine) if not name.startswith("_")
    ]
    for function in methods if inspect.isclass(item) else [item]:
        kind = getattr(function, "__annotations__", {}).get("return")
        if inspect.isclass(kind) and kind.__module__.startswith("hydrokit") and kind not in documented:
            documented.append(kind)
            fields = dataclasses.fields(kind) if dataclasses.is_dataclass(kind) else ()
            names = ", ".join(f"`{field.name}`" for field in fields if not field.name.startswith("_"))
            summary = " ".join((inspect.getdoc(kind) or "").partition(">>>")[0].split())
            yield f"`{function.__name__}` returns **{kind.__name__}**. {summary}" + (
                f" Fields: {names}." if names else ""
            )
            yield "\n".join(_members(kind))


def page() -> str:
    def topic(entry: tuple[str, Any]) -> str:
        module = entry[1].__module__.removeprefix("hydrokit.")
        return next(title for title, pattern in TOPICS.items() if re.match(pattern, module))

    entries = sorted(
        public().items(), key=lambda entry: (list(TOPICS).index(topic(entry)), entry[1].__module__)
    )
    blocks, documented = [INTRO.rstrip()], list(public().values())
    for title, group in groupby(entries, topic):
        blocks.append(f"## {title}")
        for name, item in group:
            blocks += [f"### {name}", f"`{_signature(name, item)}`", _prose(item)]
            if inspect.isclass(item) and not issubclass(item, Exception):
                blocks.append("\n".join(_members(item)))
            blocks += _returned(item, documented)
    return "\n\n".join(filter(None, blocks)) + "\n"


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8", newline="\n")
