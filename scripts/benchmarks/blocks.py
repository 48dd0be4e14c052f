"""The diffuser's time per iteration as many blocks and as one, both read from a file."""

import math
import statistics
from collections.abc import Sequence
from itertools import product
from pathlib import Path

from options import Options, Rows
from plot3d import Block, even_cuts, read_text, write_binary
from report import Row, Target
from timing import alternating_medians
from vane_case import VaneCase, diffuser, path_setting

PIECES = (8, 5, 5)
BOUNDARIES = {
    "imin": "inlet",
    "imax": "outlet",
    "jmin": "floor",
    "jmax": "top",
    "kmin": "side",
    "kmax": "flare",
}
# The first iterations also touch memory for the first time.
WARM_UP, TIMED = 2, 8


def boundary_settings(pieces: Sequence[int]) -> list[str]:
    places = list(enumerate(product(*map(range, pieces)), 1))
    settings = []
    for face, name in BOUNDARIES.items():
        axis = "ijk".index(face[0])
        end = 0 if face.endswith("min") else pieces[axis] - 1
        faces = (f'{{block={number}, face="{face}"}}' for number, place in places if place[axis] == end)
        settings.append(f"boundary.{name}.where=[{', '.join(faces)}]")
    return settings


def cut(case: VaneCase, grid: Block, pieces: Sequence[int], file: Path) -> VaneCase:
    cuts = (even_cuts(size, count) for size, count in zip(grid.sizes, pieces, strict=True))
    write_binary(file, [grid.part(*ranges) for ranges in product(*cuts)])
    # Small blocks allow fewer coarse starting grids, and both contenders must begin with the same flow.
    same_start = "solver.sequence_levels=0"
    return case.having(f"grid={{{path_setting('file', file)}}}", *boundary_settings(pieces), same_start)


class IterationTimer:
    def __init__(self, case: VaneCase) -> None:
        self.case = case
        self.pressure_iterations = math.nan

    def milliseconds(self) -> float:
        history = self.case.history(WARM_UP + TIMED)
        self.pressure_iterations = statistics.mean(history["linear_iterations"][WARM_UP:])
        return 1e3 * (history["seconds"][-1] - history["seconds"][WARM_UP - 1]) / TIMED


def compare(refine: float, rounds: int, scratch: Path) -> Row:
    case = diffuser(refine, scratch)
    case.write_grid(scratch / "whole.p3dfmt")
    grid = read_text(scratch / "whole.p3dfmt")
    many = IterationTimer(cut(case, grid, PIECES, scratch / "many.xyz"))
    one = IterationTimer(cut(case, grid, (1, 1, 1), scratch / "one.xyz"))
    split, whole = alternating_medians([many.milliseconds, one.milliseconds], rounds)
    name = f"{math.prod(PIECES)} blocks / 1, {math.prod(size - 1 for size in grid.sizes):,} cells"
    note = f"{many.pressure_iterations:.1f} and {one.pressure_iterations:.1f} pressure iterations per step"
    return Row(name, "ms/step", split, whole, split / whole, Target("at most", 1.4), note)


def small(options: Options) -> Rows:
    yield compare(options.small_refine, options.long_rounds, options.scratch)


def large(options: Options) -> Rows:
    yield compare(options.large_refine, options.large_rounds, options.scratch)
