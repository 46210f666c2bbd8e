"""Counts, worst differences and misses."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

SAME = 0.0
# For year fractions and discount factors, which differ by rounding alone.
ROUNDING = 1e-13
PER_100 = 1e-8
# A year's interest at such a difference in rate is PER_100.
RATE = 1e-10

MISSES_SHOWN = 2


@dataclass
class Tally:
    tolerance: float
    cases: int = 0
    misses: int = 0
    worst: float = 0.0


class Report:
    def __init__(self) -> None:
        self._tallies: dict[str, Tally] = {}

    def check(self, name: str, ours: Sequence[float], theirs: Sequence[float], tolerance: float, case: object) -> None:
        """One case, which may have several figures. `case` is printed if they differ."""
        gaps = [abs(one - other) for one, other in zip(ours, theirs)]
        is_comparable = 0 < len(ours) == len(theirs) and all(map(math.isfinite, gaps))
        gap = max(gaps) if is_comparable else math.inf
        tally = self._tallies.setdefault(name, Tally(tolerance))
        tally.cases += 1
        tally.worst = max(tally.worst, gap)
        if gap > tolerance:
            tally.misses += 1
            if tally.misses <= MISSES_SHOWN:
                print(f"MISS {name}\n  case:     {case}\n  Floater:  {list(ours)}\n  QuantLib: {list(theirs)}\n")

    def has_misses(self) -> bool:
        return any(tally.misses for tally in self._tallies.values())

    def print(self) -> None:
        width = max(map(len, self._tallies))
        print(f"{'Comparison':<{width}}   Cases  Misses    Worst  Allowed")
        for name, tally in sorted(self._tallies.items()):
            print(f"{name:<{width}}  {tally.cases:6}  {tally.misses:6}  {tally.worst:7.1e}  {tally.tolerance:7.0e}")
