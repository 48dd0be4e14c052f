"""Cases for a double-precision cfl3d_seq, with the fastest settings that we know."""

from pathlib import Path

import cfl3d_deck as deck
from cfl3d_deck import Cfl3dSetup, Segment
from plot3d import Block, read_text, write_binary
from settling import History
from timing import execute

PLATE = Cfl3dSetup(
    mach=0.2,
    reynolds=5e6,
    alpha=0,
    area=2,
    point_vortex=False,
    upstream=Segment(deck.TOTAL_INLET, (1.02828, 1.008, 0, 0)),
    downstream=Segment(deck.PRESSURE_OUTLET, (1,)),
    floor=(Segment(deck.SYMMETRY, (), (1, 25)), Segment(deck.WALL, deck.ADIABATIC, (25, 137))),
    cfl=(100, 100),
    ramp_cycles=0,
    coarse_cycles=(30, 30, 30),
)

AIRFOIL = Cfl3dSetup(
    mach=0.15,
    reynolds=6e6,
    alpha=10,
    area=1,
    point_vortex=True,
    upstream=Segment(deck.FAR_FIELD),
    downstream=Segment(deck.FAR_FIELD),
    floor=(
        Segment(deck.JOINED, (), (1, 49)),
        Segment(deck.WALL, deck.ADIABATIC, (49, 177)),
        Segment(deck.JOINED, (), (177, 225)),
    ),
    cfl=(3, 7.5),  # the starting grids diverge from about 6, and at 9 the drag keeps swinging
    ramp_cycles=500,
    coarse_cycles=(200, 200),
)


def extruded(plane: Block) -> Block:
    """CFL3D's 2D grid is one cell thick along i, from y = 0 to -1, and has z upwards."""
    x, z = ([value for value in values for _ in range(2)] for values in plane.coordinates)
    return Block((2, *plane.sizes), (x, [0.0, -1.0] * (len(x) // 2), z))


class Cfl3dCase:
    """Its iterations are the multigrid cycles on the finest grid."""

    def __init__(self, program: Path, folder: Path, grid: Path, setup: Cfl3dSetup, model: str) -> None:
        self.program = program
        self.folder = folder
        self.setup = setup
        self.model = model
        plane = read_text(grid)
        self.sizes = plane.sizes
        folder.mkdir(exist_ok=True)
        write_binary(folder / deck.GRID_FILE, [extruded(plane)])

    def run(self, iterations: int) -> None:
        text = deck.deck(self.setup, self.model, self.sizes, iterations)
        # An option of its build decides whether it reads this file or its standard input.
        (self.folder / "cfl3d.inp").write_text(text)
        (self.folder / deck.HISTORY_FILE).unlink(missing_ok=True)
        execute([self.program], folder=self.folder, standard_input=text)
        # It exits with status 0 even when it has failed.
        history = self.folder / deck.HISTORY_FILE
        if not history.exists() or history.stat().st_size == 0:
            errors = "".join(file.read_text(errors="replace") for file in self.folder.glob("*.error"))
            raise SystemExit(f"{self.program} failed:\n{errors}")

    def history(self, iterations: int) -> History:
        self.run(iterations)
        lines = (self.folder / deck.HISTORY_FILE).read_text().splitlines()
        rows = [[float(word) for word in line.split()] for line in lines if not line.startswith("#")]
        _, log_residual, cl, cd, *_ = zip(*rows[-iterations:], strict=True)
        return {"residual": [10**value for value in log_residual], "cl": cl, "cd": cd}
