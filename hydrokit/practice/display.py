"""How questions and feedback look, in HTML and as plain text."""

import re
from collections.abc import Mapping
from html import escape
from typing import Any

from .marking import Verdict
from .question import Question

BLUE, GREEN, RED, AMBER, GREY = "#0072B2", "#009E73", "#D55E00", "#E69F00", "#888888"
SIGNS = {
    "right": ("✓", GREEN),
    "follows": ("→", AMBER),
    "wrong": ("✗", RED),
    "unreadable": ("?", AMBER),
    "blank": ("○", GREY),
    "written": ("✎", BLUE),
    "recorded": ("●", BLUE),
}


def rich(text: str) -> str:
    """Text as HTML, with `code` in backticks and subscripts such as h_f. All else is escaped."""
    pieces = escape(text, quote=False).split("`")
    prose = [re.sub(r"(?<!\w)([^\W\d_]{1,4})_([^\W_]+)\b", r"\1<sub>\2</sub>", piece) for piece in pieces]
    joined = "".join(f"<code>{pieces[i]}</code>" if i % 2 else prose[i] for i in range(len(pieces)))
    return joined.replace("\n\n", "<br><br>")


def box(inner: str, colour: str = BLUE) -> str:
    # The classes keep MathJax from reading two prices as a formula.
    style = f"border-left:4px solid {colour};padding:4px 12px;margin:4px 0;max-width:52em;line-height:1.5"
    return f'<div class="hk-box tex2jax_ignore mathjax_ignore" style="{style}">{inner}</div>'


def statement(question: Question) -> dict[str, str]:
    """The question, as an output's data."""
    asks = [(name, ask.text, ask.form.prompt()) for name, ask in question.asks.items()]
    items = "".join(
        f'<li><code>{name}</code>: {rich(text)} <span style="color:{GREY}">({rich(prompt)})</span></li>'
        for name, text, prompt in asks
    )
    numbers = [f"<code>{name}</code> = {escape(shown.si_text)}" for name, shown in question.shown.items()]
    footer = (
        f'<div style="font-size:90%">In <code>.given</code>: {"; ".join(numbers)}</div>' if numbers else ""
    )
    html = f"<b>{escape(question.title)}</b><br>{rich(question.statement)}<ol>{items}</ol>{footer}"
    lines = [
        question.title,
        question.statement,
        *(f"- {name}: {text} ({prompt})" for name, text, prompt in asks),
    ]
    return {"text/html": box(html), "text/plain": "\n".join(lines)}


def feedback(verdicts: Mapping[str, Verdict]) -> dict[str, str]:
    """A line for each part, as an output's data."""
    html, lines = [], []
    for name, verdict in verdicts.items():
        sign, colour = SIGNS[verdict.status]
        # A sentence, or a function's value at a probe point, would crowd out the verdict.
        brief = verdict.answer and verdict.status != "written" and " = " not in verdict.answer
        head = f"{name} = {verdict.answer}" if brief else name
        html.append(
            box(
                f'<b style="color:{colour}">{sign}</b> <b>{escape(head)}</b> — {rich(verdict.message)}',
                colour,
            )
        )
        lines.append(f"{sign} {head} — {verdict.message}")
    return {"text/html": "".join(html), "text/plain": "\n".join(lines)}


def note(title: str, text: str) -> dict[str, str]:
    return {"text/html": box(f"<b>{escape(title)}</b> {rich(text)}", AMBER), "text/plain": f"{title} {text}"}


def show(data: Mapping[str, Any]) -> None:
    """Put an output under the running cell; outside a notebook, print its text."""
    import sys

    ipython = sys.modules.get("IPython")
    if ipython is None or ipython.get_ipython() is None:
        encoding = sys.stdout.encoding or "utf-8"  # an old Windows console has no ✓
        print(data["text/plain"].encode(encoding, "replace").decode(encoding))
    else:
        ipython.display.display(dict(data), raw=True)
