"""Finding wrong answers that are right for a classmate's numbers."""

import math
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator, Mapping

from .scoring import Graded

NEAR, EXACT = 0.004, 2e-6  # as copied to three figures, and as copied whole
FALSE_ALARM = 1e-3  # the accepted chance of flagging a student by coincidence


class KeyIndex:
    """Everyone's right answers, sorted, so that a look-up costs little in a large class."""

    def __init__(self, rights: Mapping[tuple[str, str], list[tuple[float, str]]]) -> None:
        self._rights = {part: sorted(pairs) for part, pairs in rights.items()}

    def _near(self, part: tuple[str, str], value: float, within: float) -> list[tuple[float, str]]:
        pairs, reach = self._rights[part], abs(value) * within
        first = bisect_left(pairs, value - reach, key=lambda pair: pair[0])
        return pairs[first : bisect_right(pairs, value + reach, key=lambda pair: pair[0])]

    def _wrong(self, graded: Graded) -> Iterator[tuple[tuple[str, str], float]]:
        for id, parts in graded.parts.items():
            for name, part in parts.items():
                if part.verdict.status in ("wrong", "follows") and (id, name) in self._rights:
                    yield (id, name), part.data[-1] if isinstance(part.data, list) else part.data

    def source_of(self, graded: Graded) -> tuple[list[str], int] | None:
        """The classmates whose key fits a student's wrong answers too well for chance, and in how many parts.

        In a large class any one wrong answer is near somebody's, so each match is weighed by how many
        students share that value, and by how many digits agree.
        """
        wrong = list(self._wrong(graded))
        chances: dict[str, dict[str, list[float]]] = defaultdict(lambda: defaultdict(list))
        for part, value in wrong:
            size = len(self._rights[part])
            near, exact = self._near(part, value, NEAR), self._near(part, value, EXACT)
            if len(near) > max(3, size / 4):
                continue  # a value that many share, such as a pipe size
            whole = {other for _, other in exact} if float(f"{value:.4g}") != value else set()
            for _, other in near:
                chance = (
                    max((len(exact) - 1) / size, 1e-4)
                    if other in whole
                    else max((len(near) - 1) / size, 0.015)
                )
                chances[other][part[0]].append(chance)
        ranked = []
        for other, by_problem in chances.items():
            # The parts of one problem move together, so those after its best match count for less.
            chance = math.prod(min(each) * 0.1 ** (len(each) - 1) for each in by_problem.values())
            count = sum(map(len, by_problem.values()))
            tries = len(self._rights[wrong[0][0]]) * math.comb(
                len({part[0] for part, _ in wrong}), len(by_problem)
            )
            if count >= 2 and chance * tries < FALSE_ALARM:
                ranked.append((count, other))
        most = max(ranked, default=(0, ""))[0]
        return (sorted(other for count, other in ranked if count == most), most) if ranked else None
