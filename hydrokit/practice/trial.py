"""Trying a problem over many draws, before any student meets it."""

from collections import Counter

from .forms import Written
from .marking import judge
from .problem import Problem


def try_problem(problem: Problem, draws: int = 200) -> list[str]:
    """What is wrong with a problem: impossible draws, and slips that cannot be told from the answer."""
    if not problem.parts:
        return ["It has no parts. Declare one with @problem.part(...)."]
    counts: Counter[str] = Counter()
    examples: dict[str, str] = {}
    unused = {(name, message) for name, part in problem.parts.items() for message in part.slips}
    for seed in range(draws):
        faults, numbers = [], ""
        try:
            question = problem.draw(seed)
            numbers = ", ".join(f"{name} = {shown.text}" for name, shown in question.shown.items())
            keys = problem.solve(question.given)
        except Exception as error:  # an author's function may fail in any way
            faults, keys = [f"Impossible draw ({type(error).__name__})"], {}
            numbers = f"{numbers}: {error}".lstrip(": ")
        for name, key in keys.items():
            form = problem.parts[name].form
            if not isinstance(form, Written) and judge(form, key, key.right).status != "right":
                faults.append(f"{name}: the right answer does not pass")
            for message, slipped in key.slips.items():
                unused.discard((name, message))
                if message not in judge(form, key, slipped).message:
                    faults.append(f'{name}: the slip "{message}" collides with the right answer')
        for fault in faults:
            counts[fault] += 1
            examples.setdefault(fault, numbers)
    found = [
        f"{fault} in {count} of {draws} draws, such as {examples[fault]}" for fault, count in counts.items()
    ]
    if not any(fault.startswith("Impossible") for fault in counts):
        found += [f'{name}: the slip "{message}" never applies' for name, message in sorted(unused)]
    return found
