"""Input decks for CFL3D, for one 2D block whose wall lies on its lowest k.

CFL3D skips the lines that head its groups of numbers, so here those say what each group means.
"""

from collections.abc import Sequence
from dataclasses import dataclass

GRID_FILE = "grid.xyz"
HISTORY_FILE = "history.txt"
LEVELS = 4

JOINED, SYMMETRY, FAR_FIELD, PRESSURE_OUTLET, TOTAL_INLET, WALL = 0, 1005, 1003, 2002, 2010, 2004
SPAN_SIDES = 1001, 1002
ADIABATIC = (0, 0)
MODELS = {"sa": 5, "sst": 7}


@dataclass(frozen=True)
class Segment:
    condition: int
    values: Sequence[float] = ()
    vertices: tuple[int, int] = (0, 0)  # zeros mean the whole side


@dataclass(frozen=True)
class Cfl3dSetup:
    mach: float
    reynolds: float
    alpha: float
    area: float
    point_vortex: bool
    upstream: Segment
    downstream: Segment
    floor: Sequence[Segment]  # two that are JOINED form a wake cut
    cfl: tuple[float, float]  # at the start and at the end of the ramp
    ramp_cycles: int
    coarse_cycles: Sequence[int]  # on each starting grid, from the coarsest


def group(heading: str, *rows: Sequence[float]) -> list[str]:
    return [heading, *(" ".join(f"{value:.10g}" for value in row) for row in rows)]


def side(heading: str, *segments: Segment) -> list[str]:
    lines = [heading]
    for number, segment in enumerate(segments, 1):
        row = (1, number, segment.condition, 0, 0, *segment.vertices, len(segment.values))
        lines += group("", row)[1:]
        if segment.values:
            lines += group("its values", segment.values)
    return lines


def file_names() -> list[str]:
    before = ["plot.xyz", "plot.q", "log.txt"]
    after = ["turbulence.txt", *(f"unused{n}" for n in range(6)), "restart.bin"]
    return ["files", GRID_FILE, *before, HISTORY_FILE, *after]


def laminar_region(first: Segment, sizes: Sequence[int]) -> Sequence[int]:
    """With no production of turbulence ahead of a plate, its drag settles several times sooner."""
    return (1, 2, *first.vertices, 1, sizes[1]) if first.condition == SYMMETRY else [0] * 6


def flow_and_scheme(setup: Cfl3dSetup, model: str, sizes: Sequence[int]) -> list[str]:
    first_cfl, last_cfl = setup.cfl
    one_plot3d_block, never = -1, 10**6
    planar = -1 if setup.point_vortex else 1
    return [
        *group("free stream", (setup.mach, setup.alpha, 0, setup.reynolds / 1e6, 540, 0, 0)),
        *group("reference sizes and moment centre", (setup.area, 1, 1, 0.25, 0, 0)),
        *group("local time steps", (-first_cfl, 0, setup.ramp_cycles, last_cfl / first_cfl, 0, 10)),
        *group(
            "steady, with no plots and one restart file", (one_plot3d_block, 0, 0, never, 0, planar, 1, 1)
        ),
        *group("coarser grids, forces and viscous terms", (LEVELS - 1, 0, 0, 1, 0, 0, MODELS[model])),
        *group("vertices", (2, *sizes)),
        *group("laminar region", laminar_region(setup.floor[0], sizes)),
        *group("no embedded grid", [0] * 8),
        *group("diagonal factors and no limiter", (1, 1, 1, 0, 0, 0)),
        *group("Roe's flux and kappa", (1, 1, 1, *[1 / 3] * 3)),
    ]


def boundaries(setup: Cfl3dSetup) -> list[str]:
    return [
        *group("segments on each side", (1, 1, 1, 1, 1, len(setup.floor), 1, 0)),
        *(line for condition in SPAN_SIDES for line in side("an end of the span", Segment(condition))),
        *side("lowest j", setup.upstream),
        *side("highest j", setup.downstream),
        *side("lowest k", *setup.floor),
        *side("highest k", Segment(FAR_FIELD)),
    ]


def multigrid(cycles: Sequence[int]) -> list[str]:
    depths = range(LEVELS - len(cycles) + 1, LEVELS + 1)
    stages = [(count, depth, 0, 0) for count, depth in zip(cycles, depths, strict=True)]
    return [
        *group("grid sequencing and W-cycles", (len(cycles), 1, 0, 0, 2)),
        *group("no smoothing of corrections or residuals", (0, 0.3, 0.3, 0.3) * 2),
        *group("cycles and levels of each stage", *stages),
        *group("steps on each level", *([1] * depth for depth in depths)),
    ]


def wake_cut(floor: Sequence[Segment]) -> list[str]:
    shores = [segment.vertices for segment in floor if segment.condition == JOINED]
    lower = [(1, 1, 1, first, 1, 2, last, 1, 1, 2) for first, last in shores[:1]]
    upper = [(1, 1, 1, last, 1, 2, first, 1, 1, 2) for first, last in shores[1:]]
    return [
        "wake cut",
        *group("count", [len(lower)]),
        *group("lower side", *lower),
        *group("upper side", *upper),
    ]


def unused_features() -> list[str]:
    return [
        *("patched interfaces", *group("count", [0])),
        *("plots", "none"),
        *group("frames", [0]),
        *("printed fields", "none"),
        *("control surfaces", *group("count", [0]), "none"),
    ]


def deck(setup: Cfl3dSetup, model: str, sizes: Sequence[int], fine_cycles: int) -> str:
    lines = [
        *file_names(),
        "A benchmark beside Vane",
        *flow_and_scheme(setup, model, sizes),
        *boundaries(setup),
        *multigrid([*setup.coarse_cycles, fine_cycles]),
        *wake_cut(setup.floor),
        *unused_features(),
    ]
    return "\n".join(lines) + "\n"
