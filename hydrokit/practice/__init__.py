"""What a problem is, and how it is drawn, marked and shown.

The names below are all that the author of a problem needs.
"""

from .forms import Choice, Formula, Function, Number, Numbers, Written
from .givens import between, derived, fixed, one_of
from .problem import Problem

__all__ = [
    "Choice",
    "Formula",
    "Function",
    "Number",
    "Numbers",
    "Problem",
    "Written",
    "between",
    "derived",
    "fixed",
    "one_of",
]
