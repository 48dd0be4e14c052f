"""The peak memory of the largest of eight ranks, against that of one rank with an eighth of the cells."""

import sys
from dataclasses import replace
from pathlib import Path

from options import Options, Rows
from report import Row
from vane_case import VaneCase, diffuser, path_setting

RANKS = 8
PEAK = (sys.executable, Path(__file__).with_name("peak_memory.py"))


def from_file(refine: float, scratch: Path) -> VaneCase:
    """Its grid is read from a file, its walls are searched, and all its output is written."""
    case = diffuser(refine, scratch)
    case.write_grid(scratch / "grid.cgns")
    return case.having(
        "grid={" + path_setting("file", scratch / "grid.cgns") + "}", "solver.sequence_levels=0"
    )


def peaks(case: VaneCase) -> list[float]:
    log = replace(case, each_rank=PEAK).run(1)
    return [int(line) / 1e6 for line in log.splitlines() if line.isdigit()]


def rank_memory(options: Options) -> Rows:
    share = from_file(options.large_refine / 2, options.scratch)
    (alone,) = peaks(share)
    whole = from_file(options.large_refine, options.scratch)
    (all_on_one,) = peaks(whole)
    split = peaks(replace(whole, ranks=RANKS))
    note = f"{whole.last_cells():,} cells; the least has {min(split):.0f} MB, and one rank with all {all_on_one:.0f} MB"
    yield Row("largest of 8 ranks / one alone", "MB", max(split), alone, max(split) / alone, None, note)
