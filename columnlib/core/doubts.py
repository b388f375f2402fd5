"""A doubt: inputs that contradict one another, which hold the verdict back until answered for."""

from typing import NamedTuple


class Doubt(NamedTuple):
    """`name` is what the engineer types in `confirmo`; blank for a value that the code forbids.

    `sentence` says what to look at, and `premise` what the engineer states by confirming it.
    """

    name: str
    sentence: str
    premise: str = ""
