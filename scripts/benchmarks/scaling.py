"""The diffuser's time to a settled answer on more cores, and on more cells."""

import statistics
from dataclasses import replace

from memory import tenfold_growth
from options import Options, Rows
from report import Row, Target, speed_up
from settling import Answer, Settled, find_settled
from timing import alternating_medians, seconds_of
from vane_case import LONG_RUN, PRESSURE_RISE, VaneCase, diffuser


class CostlyContender:
    """The long run that finds where the case settles is also its first timing, less the later iterations."""

    def __init__(self, case: VaneCase, like: Settled | None = None) -> None:
        """`like` is from the same grid on other cores. Knowing the answer allows a shorter run."""
        self.case = case
        self.unused_timings: list[float] = []
        if like and like.confirmed:
            self.settled = self.watch(like.iterations * 3 // 2 + 5, like.answer)
            if self.settled.confirmed:
                return
        self.settled = self.watch(LONG_RUN, None)

    def watch(self, limit: int, answer: Answer | None) -> Settled:
        whole = seconds_of(lambda: self.case.run(limit))
        history = self.case.last_history()
        settled = find_settled(history, limit, PRESSURE_RISE, answer)
        clock = history["seconds"]
        self.unused_timings = [whole - (clock[-1] - clock[: settled.iterations][-1])]
        self.cells = self.case.last_cells()
        return settled

    def seconds(self) -> float:
        if self.unused_timings:
            return self.unused_timings.pop()
        return seconds_of(lambda: self.case.run(self.settled.iterations))


def two_cores(options: Options) -> Rows:
    case = diffuser(options.small_refine, options.scratch)
    ranks = CostlyContender(replace(case, ranks=2))
    one = CostlyContender(case, ranks.settled)
    threads = CostlyContender(replace(case, threads=2), ranks.settled)
    alone, *shared = alternating_medians([one.seconds, ranks.seconds, threads.seconds], options.long_rounds)
    for name, two, seconds in zip(("ranks", "threads"), (ranks, threads), shared, strict=True):
        yield speed_up(f"two {name} / one core", "s", seconds, alone, 1.6, f"{two.settled} and {one.settled}")


def million_cells(options: Options) -> Rows:
    case = diffuser(options.large_refine, options.scratch)
    ranks = CostlyContender(replace(case, ranks=2))
    seconds = statistics.median(ranks.seconds() for _ in range(options.large_rounds))
    yield Row("large diffuser, two ranks", "s", seconds, note=f"{ranks.cells:,} cells; {ranks.settled}")

    small = CostlyContender(diffuser(options.small_refine, options.scratch))
    large = CostlyContender(case, ranks.settled)
    short, long = alternating_medians([small.seconds, large.seconds], options.large_rounds)
    ratio = tenfold_growth(short, long, small.cells, large.cells)
    note = (
        f"the ratio is scaled from {large.cells / small.cells:.2f} times the cells; "
        f"{large.settled} and {small.settled}"
    )
    yield Row("ten times the cells, time", "s", long, short, ratio, Target("at most", 15), note)
