"""The peak resident memory of whole runs of the diffuser, output included."""

from dataclasses import dataclass

from options import Options, Rows
from report import Row, Target
from vane_case import VaneCase, air_diffuser, diffuser

ITERATIONS = 5


@dataclass(frozen=True)
class Footprint:
    cells: int
    peak_bytes: int


def footprint(case: VaneCase) -> Footprint:
    peak_bytes = case.peak_bytes(ITERATIONS)
    return Footprint(case.last_cells(), peak_bytes)


def per_cell(method: str, small: Footprint, large: Footprint, allowed: float) -> Row:
    each = large.peak_bytes / large.cells
    added = (large.peak_bytes - small.peak_bytes) / (large.cells - small.cells)
    note = f"{large.cells:,} cells; {added:.0f} bytes for each cell added to {small.cells:,}"
    return Row(
        f"memory, {method} / allowance", "B/cell", each, allowed, each / allowed, Target("at most", 1), note
    )


def tenfold_growth(small: float, large: float, small_cells: int, large_cells: int) -> float:
    """The cells cannot be made exactly ten times as many, so the growth is scaled in proportion."""
    return large / small * 10 * small_cells / large_cells


def growth(small: Footprint, large: Footprint) -> Row:
    ratio = tenfold_growth(small.peak_bytes, large.peak_bytes, small.cells, large.cells)
    megabytes = large.peak_bytes / 1e6, small.peak_bytes / 1e6
    note = f"the ratio is scaled from {large.cells / small.cells:.2f} times the cells"
    return Row("ten times the cells, memory", "MB", *megabytes, ratio, Target("at most", 11), note)


def memory(options: Options) -> Rows:
    refinements = options.small_refine, options.large_refine
    small, large = (footprint(diffuser(refine, options.scratch)) for refine in refinements)
    yield per_cell("SIMPLE", small, large, 800)
    yield growth(small, large)
    small, large = (footprint(air_diffuser(refine, options.scratch)) for refine in refinements)
    yield per_cell("Roe", small, large, 1500)
