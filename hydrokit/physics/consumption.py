"""How many people, how much water, and at what hours."""

from dataclasses import dataclass

import numpy as np

from ..errors import HydrokitError, NoSolutionError, unknown
from ..units import Array, Quantity, Values, number, plain, values
from .results import Result, hidden, shown
from .tables import look_up, rows

DAY = 86400.0  # s
MODELS = ("arithmetic", "geometric", "logistic")

# Per cent of the day's volume in each hour from midnight. These are made up, to show typical shapes.
_SHAPES = {
    "commerce": [0.5] * 6 + [1, 3, 7, 9, 10, 10, 10, 9, 9, 9, 8, 6, 3, 1, 0.5, 0.5, 0.5, 0.5],
    "industry": [1] * 24,
    "standposts": [0] * 6 + [16, 18, 11, 5, 3, 2, 2, 2, 3, 8, 15, 15] + [0] * 6,
}


def demand_pattern(user: str = "town") -> Array:
    """The share of a day's volume drawn in each of 24 hours from midnight. The shares add up to 1.

    "town" is `table("hourly_pattern_town")`. "commerce", "industry" (round the clock) and "standposts"
    are made-up shapes for teaching: for a design, measure your own with `read_demand`.

    >>> round(float(24 * demand_pattern("town").max()), 2)  # the hourly peak factor
    2.04
    """
    shapes = {"town": [share for _, share in rows("hourly_pattern_town")], **_SHAPES}
    shape = np.array(look_up("kind of user", user, shapes), dtype=float)
    return shape / shape.sum()


@dataclass(frozen=True, repr=False)
class DesignFlows(Result):
    """`supply` sizes all that lies upstream of the service tank, and `network` all that lies below it."""

    mean: float = shown("flow", "L/s")
    peak_day_volume: float = shown("volume")
    supply: float = shown("flow", "L/s")
    network: float = shown("flow", "L/s")


def design_flows(
    population: Quantity,
    per_capita: Quantity,
    daily_peak_factor: Quantity,
    hourly_peak_factor: Quantity,
    *,
    hours: Quantity = 24,
) -> DesignFlows:
    """The flows that size a town's works: K₁ N q (24/hours) to the tank, and K₁ K₂ N q from it, in m³/s.

    `per_capita` is a flow, such as "200 L/day", of up to 10 000 L a day. `hours` is the plain number of
    hours that the supply runs each day. Losses count only so far as `per_capita` includes them.

    >>> round(design_flows(14700, "200 L/day", 1.25, 2, hours=12).supply, 4)
    0.0851
    """
    each = number("per_capita", per_capita, "flow", above=0)
    if each * DAY > 10:
        raise HydrokitError(
            f"per_capita = {each:g} m³/s is {each * DAY * 1000:.3g} litres a day for each person. "
            'Write it with its unit, as in "200 L/day".'
        )
    mean = number("population", population, "number", least=0) * each
    peak_day = mean * number("daily_peak_factor", daily_peak_factor, "number", least=1)
    return DesignFlows(
        mean=mean,
        peak_day_volume=peak_day * DAY,
        supply=peak_day * 24 / number("hours", hours, "number", above=0, most=24),
        network=peak_day * number("hourly_peak_factor", hourly_peak_factor, "number", least=1, most=24),
    )


@dataclass(frozen=True, repr=False)
class Growth(Result):
    """A law of growth fitted to censuses. Call `population(year)` for a forecast.

    `rate` is in people a year for the arithmetic law, and is otherwise the k of exp(k t), per year.
    `misfit` is the root-mean-square distance from the censuses, in people.
    """

    model: str = shown()
    base_year: float = shown()
    base_population: float = shown()
    rate: float = shown()
    misfit: float = shown()
    saturation: float | None = shown(default=None)
    last_census: float = hidden(default=0.0)
    notes: tuple[str, ...] = ()

    def population(self, year: Quantity) -> Values:
        """The population in a calendar year, or in each of several, within 300 years of the censuses."""
        when = values("year", year, "number", least=self.base_year - 300, most=self.last_census + 300)
        people = _law(self.model, when - self.base_year, self.base_population, self.rate, self.saturation)
        if np.any(people < 0):
            raise NoSolutionError("The straight line has passed zero people by then. Try the geometric law.")
        return plain(people)


def _law(model: str, t: Values, start: float, rate: float, ceiling: float | None = None) -> Values:
    if model == "arithmetic":
        return start + rate * t
    if ceiling is None:
        return start * np.exp(rate * t)
    return ceiling / (1 + (ceiling / start - 1) * np.exp(-rate * t))


def fit_growth(years: Quantity, populations: Quantity, model: str = "geometric") -> Growth:
    """Fit a law of growth to censuses by least squares, with t in years from the first census.

    "arithmetic" is N = N₀ + k t. "geometric" is N = N₀ exp(k t), fitted to the logarithms. "logistic" is
    N = N_s / (1 + (N_s/N₀ − 1) exp(−k t)); it needs three censuses or more, whose growth is slowing.

    >>> round(fit_growth([2000, 2010], [8000, 10000], "geometric").population(2020))
    12500
    """
    if model not in MODELS:
        raise unknown("model of growth", model, MODELS)
    when = np.ravel(values("years", years, "number"))
    people = np.ravel(values("populations", populations, "number", above=0))
    needed = 3 if model == "logistic" else 2
    if len(when) != len(people) or len(when) < needed:
        raise HydrokitError(
            f"There are {len(when)} years and {len(people)} populations. The {model} law needs {needed} or more pairs."
        )
    if np.any(np.diff(when) <= 0) or np.ptp(when) > 500:
        raise HydrokitError(
            "years must rise from each census to the next, over 500 years at most. Give the years first."
        )
    t, ceiling = when - when[0], None
    if model == "arithmetic":
        rate, start = np.polyfit(t, people, 1)
    elif model == "geometric":
        rate, logarithm = np.polyfit(t, np.log(people), 1)
        start = np.exp(logarithm)
    else:
        start, rate, ceiling = _fit_logistic(t, people)
    misfit = np.sqrt(np.mean((_law(model, t, start, rate, ceiling) - people) ** 2))
    early = ceiling is not None and ceiling > 2 * people[-1]
    return Growth(
        model,
        base_year=float(when[0]),
        base_population=float(start),
        rate=float(rate),
        misfit=round(float(misfit), 3),
        saturation=ceiling,
        last_census=float(when[-1]),
        notes=("The town is not yet half way to this saturation, which is little more than a guess.",)
        * int(early),
    )


def _fit_logistic(t: Array, people: Array) -> tuple[float, float, float]:
    from scipy.optimize import least_squares

    # 1/N = a + b exp(−k t) passes smoothly through a = 0, where the ceiling 1/a runs off to infinity.
    time, size = t / t[-1], people / people[-1]
    rise = -np.log(size[0])
    if rise > 0:
        fit = least_squares(
            lambda x: 1 / (x[0] + x[1] * np.exp(-x[2] * time)) - size,
            [0.5, 1 / size[0] - 0.5, rise + 0.5],
            bounds=([0, 0, 0], [np.inf, np.inf, 50]),
            xtol=1e-13,
            ftol=1e-13,
            gtol=1e-13,
        )
        a, b, k = fit.x
        if fit.success and a > 0.01:
            return people[-1] / (a + b), k / t[-1], float(people[-1] / a)
    raise NoSolutionError(
        "These censuses show no growth that is slowing towards a ceiling, so no logistic curve fits them. "
        'Use "arithmetic" or "geometric".'
    )
