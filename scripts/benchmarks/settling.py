"""The time that a solver takes to an answer that no longer moves."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Protocol

from timing import seconds_of

History = Mapping[str, Sequence[float]]
Answer = Mapping[str, float]


class Solver(Protocol):
    def run(self, iterations: int) -> object:
        """As fast as it can, for timing."""

    def history(self, iterations: int) -> History:
        """The same run, with each quantity at each iteration."""


@dataclass(frozen=True)
class Criterion:
    quantities: tuple[str, ...]
    tolerance: float


def iterations_to_settle(values: Sequence[float], answer: float, tolerance: float) -> int:
    """The first iteration, counted from 1, from which the values stay within a fraction of the answer."""
    unsettled = [n for n, value in enumerate(values, 1) if not abs(value - answer) <= tolerance * abs(answer)]
    return max(unsettled, default=0) + 1


@dataclass(frozen=True)
class Settled:
    iterations: int
    watched: int  # the length of the history
    limit: int
    answer: Answer

    @property
    def confirmed(self) -> bool:
        """Any history ends near its last value, so it must have converged or stayed there for a while."""
        converged = self.iterations <= self.watched < self.limit
        return converged or self.iterations <= 0.8 * self.watched

    def __str__(self) -> str:
        answer = ", ".join(f"{quantity} {value:.5g}" for quantity, value in self.answer.items())
        doubt = "" if self.confirmed else f", STILL MOVING at {self.watched}"
        return f"{self.iterations} iterations ({answer}{doubt})"


def find_settled(history: History, limit: int, criterion: Criterion, answer: Answer | None = None) -> Settled:
    """The answer is where the history ends, unless a longer run has given it."""
    answer = answer or {quantity: history[quantity][-1] for quantity in criterion.quantities}
    iterations = max(
        iterations_to_settle(history[quantity], value, criterion.tolerance)
        for quantity, value in answer.items()
    )
    return Settled(iterations, len(history[criterion.quantities[0]]), limit, answer)


class Contender:
    """Finds in one long run where a solver settles, and then times runs that stop there."""

    def __init__(self, solver: Solver, criterion: Criterion, limit: int) -> None:
        self.solver = solver
        self.settled = find_settled(solver.history(limit), limit, criterion)

    def seconds(self) -> float:
        return seconds_of(lambda: self.solver.run(self.settled.iterations))
