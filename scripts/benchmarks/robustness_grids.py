"""The grids of the robustness benchmark: [grid] tables, and Plot3D files."""

import cmath
from collections.abc import Sequence
from itertools import islice, product
from math import cos, expm1, hypot, pi, prod, radians, sin, tan
from pathlib import Path

from plot3d import Block, read_blocks, write_binary
from robustness_case import Table

Point = tuple[float, float]

NOZZLE_THROAT, NOZZLE_EXIT_AREA = 0.02, 1.5  # the half height in metres, and the ratio to it
JET_RADIUS = 0.01
WING_AREA = 0.753


def patch(corners: Sequence[Point], cells: tuple[int, int], **keys: str | Table) -> Table:
    """A side is given by its name or its table."""
    tables = {key: {"name": value} if isinstance(value, str) else value for key, value in keys.items()}
    return {"corners": corners, "cells": cells, **tables}


def patches(*blocks: Table, **keys: object) -> Table:
    return {"generator": "patches", **keys, "patch": blocks}


def both_ends(spacing: float | None) -> Table:
    return {"first": spacing, "last": spacing} if spacing else {}


def laval_nozzle(refine: float = 1, wall_spacing: float | None = None) -> Table:
    """One half, from x = -4 to 6 throat half heights."""

    def height(x: float) -> float:
        return 1 + (sin(pi * x / 8) ** 2 if x < 0 else (NOZZLE_EXIT_AREA - 1) * sin(pi * x / 12) ** 2)

    wall = {"name": "wall", "through": [(n / 2, height(n / 2)) for n in range(-7, 12)]}
    corners = [(-4, 0), (6, 0), (6, NOZZLE_EXIT_AREA), (-4, 2)]
    cells, j = ((64, 32), {"last": wall_spacing}) if wall_spacing else ((80, 8), {})
    block = patch(corners, cells, j=j, imin="inlet", imax="outlet", jmin="axis", jmax=wall)
    return patches(block, unit=NOZZLE_THROAT, refine=refine)


def duct(length: float, inlet: float, outlet: float, cells: tuple[int, int]) -> Table:
    """One half, with a straight wall."""
    corners = [(0, 0), (length, 0), (length, outlet), (0, inlet)]
    return patches(patch(corners, cells, imin="inlet", imax="outlet", jmin="axis", jmax="wall"))


def round_jet(wall_spacing: float) -> Table:
    """A contraction with a short straight end, in radii."""
    core, along, outer = {"last": wall_spacing}, {"first": 0.08}, {"first": wall_spacing}
    contraction = {"name": "wall", "through": [(-6 + n, 1 + cos(pi * n / 12) ** 4) for n in range(1, 6)]}
    return patches(
        patch(
            [(-6, 0), (0, 0), (0, 1), (-6, 2)],
            (16, 16),
            i={"last": 0.08},
            j=core,
            imin="inlet",
            jmin="axis",
            jmax=contraction,
        ),
        patch([(0, 0), (60, 0), (60, 1), (0, 1)], (40, 16), i=along, j=core, imax="outlet", jmin="axis"),
        patch(
            [(0, 1), (60, 1), (60, 30), (0, 30)],
            (40, 24),
            i=along,
            j=outer,
            imin="far",
            jmax="far",
            imax="outlet",
        ),
        unit=JET_RADIUS,
        axisymmetric=True,
    )


def blunt_body(mach: float, sphere: bool, refine: float) -> Table:
    """The front of a cylinder or a sphere of unit radius, with room for the bow shock."""
    body: Table
    far: Table
    ahead, aside = (3.0, 7.0) if mach < 3 else (2.1, 4.2)
    if not sphere:
        body, far = {"name": "body", "arc": (-1, 0)}, {"name": "far", "arc": (-ahead, 0)}
        corners: list[Point] = [(0, -1), (0, 1), (0, aside), (0, -aside)]
        return patches(
            patch(corners, (48, 32), imin="outlet", imax="outlet", jmin=body, jmax=far), refine=refine
        )
    centre = (aside**2 - ahead**2) / (2 * ahead)
    radius = hypot(centre, aside)
    body = {"name": "body", "arc": (-0.8, 0.6)}
    far = {"name": "far", "arc": (centre - radius * cos(0.5), radius * sin(0.5))}
    corners = [(-1, 0), (0, 1), (0, aside), (-ahead, 0)]
    block = patch(corners, (24, 48), imin="axis", imax="outlet", jmin=body, jmax=far)
    return patches(block, axisymmetric=True, refine=refine)


def ramp(degrees: float, wall_spacing: float | None = None) -> Table:
    """From x = 0 to 1. The shock leaves through the outlet."""
    j = {"first": wall_spacing} if wall_spacing else {}
    rise = tan(radians(degrees))
    return patches(
        patch(
            [(-0.5, 0), (0, 0), (0, 1.2), (-0.5, 1.2)], (16, 32), j=j, imin="inlet", jmin="ramp", jmax="top"
        ),
        patch([(0, 0), (1, rise), (1, 1.2), (0, 1.2)], (32, 32), j=j, imax="outlet", jmin="ramp", jmax="top"),
    )


def cascade(wall_spacing: float | None) -> Table:
    """One passage of unit pitch between circular-arc blades, which turn the flow from 30 degrees to 10."""
    j, across = both_ends(wall_spacing), 40 if wall_spacing else 16
    upper, lower = {"name": "blade", "arc": (0.5, 0.27)}, {"name": "blade", "arc": (0.5, 1.2)}
    return patches(
        patch([(-1, -0.58), (0, 0), (0, 1), (-1, 0.42)], (16, across), i={"last": 0.02}, j=j, imin="inlet"),
        patch(
            [(0, 0), (1, 0.36), (1, 1.36), (0, 1)],
            (32, across),
            i=both_ends(0.02),
            j=j,
            jmin=upper,
            jmax=lower,
        ),
        patch(
            [(1, 0.36), (2.5, 0.62), (2.5, 1.62), (1, 1.36)],
            (16, across),
            i={"first": 0.02},
            j=j,
            imax="outlet",
        ),
    )


def bend() -> Table:
    """A right angle in a duct of unit width."""
    j = both_ends(4e-4)
    outer, inner = {"name": "walls", "arc": (1.8, -2.4)}, {"name": "walls", "arc": (1.2, -1.6)}
    return patches(
        patch(
            [(-4, -3), (0, -3), (0, -2), (-4, -2)], (16, 40), j=j, imin="inlet", jmin="walls", jmax="walls"
        ),
        patch([(0, -3), (3, 0), (2, 0), (0, -2)], (16, 40), j=j, jmin=outer, jmax=inner),
        patch([(3, 0), (3, 4), (2, 4), (2, 0)], (16, 40), j=j, imax="outlet", jmin="walls", jmax="walls"),
    )


def cavity(cells: int) -> Table:
    ends = both_ends(0.4 / cells)
    corners = [(0, 0), (1, 0), (1, 1), (0, 1)]
    return patches(
        patch(corners, (cells, cells), i=ends, j=ends, imin="walls", imax="walls", jmin="walls", jmax="lid")
    )


def airfoil(wall_spacing: float, refine: float = 1) -> Table:
    return {
        "generator": "airfoil",
        "farfield": 80,
        "surface_cells": 64,
        "wake_cells": 16,
        "normal_cells": 32,
        "wall_spacing": wall_spacing,
        "leading_edge_spacing": max(0.002, wall_spacing / 3),
        "trailing_edge_spacing": max(0.01, wall_spacing),
        "refine": refine,
    }


def write_wing(_: Path, file: Path) -> None:
    """An O-H grid round a Joukowski section of 10% thickness on the ONERA M6's planform.

    The wing is jmin from k = 1 to 9. Beyond its tip the section is a slit, whose sides join.
    """
    around, outward, tip = 48, 16, 1.196
    stations = [tip * z for z in (0, 0.17, 0.34, 0.5, 0.64, 0.76, 0.86, 0.94, 1, 1.1, 1.35, 2, 3.5)]
    points = []
    for z, j, i in product(stations, range(outward + 1), range(around + 1)):
        offset = 0.085 * min(1, max(0, (1 - z / tip) / 0.1))
        radius = (1 + offset) * 60 ** (expm1(2.2 * j / outward) / expm1(2.2))
        circle = cmath.rect(radius, -2 * pi * i / around) - offset
        nose = -(1 + 2 * offset) - 1 / (1 + 2 * offset)
        chord = 0.806 * (1 - 0.44 * min(z / tip, 1.1))
        point = (circle + 1 / circle - nose) / (2 - nose) * chord
        points.append((point.real + z * tan(radians(30)), point.imag, z))
    write_binary(file, [Block((around + 1, outward + 1, len(stations)), list(zip(*points, strict=True)))])


def halved(block: Block) -> Block:
    ni, nj = block.sizes
    kept = [i + ni * j for j, i in product(range(0, nj, 2), range(0, ni, 2))]
    return Block((ni // 2 + 1, nj // 2 + 1), [[values[n] for n in kept] for values in block.coordinates])


def write_halved(source: Path, file: Path) -> None:
    """Every second vertex of a 2D grid."""
    write_binary(file, [halved(block) for block in read_blocks(source)])


def write_halved_meridian(source: Path, file: Path) -> None:
    """Every second vertex of a wedge of CFL3D's, which has two planes in i and Fortran's repeat counts."""
    words = (word.rpartition("*") for word in source.read_text().replace(",", " ").split())
    numbers = (float(value) for count, _, value in words for _ in range(int(count or 1)))
    _, *sizes = map(int, islice(numbers, 4))
    x, y, z = (list(islice(numbers, prod(sizes)))[::2] for _ in range(3))
    write_binary(file, [halved(Block(sizes[1:], [x, list(map(hypot, y, z))]))])
