"""The time to converge the plate deeply, beside CFL3D's."""

import math

import cfl3d_case
import vane_case
from cfl3d_case import Cfl3dCase
from options import Options, Rows
from races import LONG_CFL3D_RUN, NO_CFL3D, NO_DATA, PLATE_GRID
from report import Skipped, speed_up
from timing import alternating_medians, seconds_of

NAME = "plate, ten orders / CFL3D"
TOLERANCE = 1e-10
VANE_LIMIT = 2000


def plate(options: Options) -> Rows:
    """Each of Vane's residuals must fall by the tolerance.

    CFL3D's starts so small that round-off would stop such a fall. It need only get below the tolerance,
    which favours it.
    """
    if not options.reference_data or not options.cfl3d:
        yield Skipped(NAME, NO_DATA if options.cfl3d else NO_CFL3D)
        return
    grid = options.reference_data / PLATE_GRID
    vane = vane_case.plate(grid, "sa", options.scratch).having(f"solver.tolerance={TOLERANCE}")
    iterations = len(vane.history(VANE_LIMIT)["iteration"])
    cfl3d = Cfl3dCase(options.cfl3d, options.scratch / "cfl3d", grid, cfl3d_case.PLATE, "sa")
    residuals = cfl3d.history(LONG_CFL3D_RUN)["residual"]
    cycles = next((n for n, residual in enumerate(residuals, 1) if residual <= TOLERANCE), None)
    if cycles is None or iterations == VANE_LIMIT:
        yield Skipped(NAME, f"{'CFL3D' if cycles is None else 'Vane'} DID NOT CONVERGE")
        return

    ours, theirs = alternating_medians(
        [lambda: seconds_of(lambda: vane.run(iterations)), lambda: seconds_of(lambda: cfl3d.run(cycles))],
        options.long_rounds,
    )
    orders = math.log10(max(residuals) / TOLERANCE)
    note = (
        f"{iterations} and {cycles} iterations; CFL3D stops at {TOLERANCE:g}, a fall of {orders:.1f} orders"
    )
    yield speed_up(NAME, "s", ours, theirs, 4, note)
