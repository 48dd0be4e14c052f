"""Turns a Plot3D block into an OpenFOAM mesh."""

from collections.abc import Callable, Iterable, Mapping
from itertools import product
from pathlib import Path

from plot3d import read_text

Point = tuple[float, float, float]
Quad = list[int]


def write_dictionary(path: Path, kind: str, body: str) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(f"FoamFile {{ version 2.0; format ascii; class {kind}; object {path.name}; }}\n{body}\n")


def write_list(path: Path, kind: str, items: Iterable[str]) -> None:
    lines = list(items)
    write_dictionary(path, kind, f"{len(lines)}\n(\n" + "\n".join(lines) + "\n)")


def read_block(grid: Path) -> tuple[list[int], list[Point]]:
    """One right-handed block as text. A 2D one, in a .p2dfmt file, is given a span of 1."""
    block = read_text(grid)
    if len(block.sizes) == 2:
        plane = list(zip(*block.coordinates, strict=True))
        return [*block.sizes, 2], [(x, y, z) for z in (0.0, 1.0) for x, y in plane]
    return list(block.sizes), [(x, y, z) for x, y, z in zip(*block.coordinates, strict=True)]


def write_mesh(
    grid: Path, folder: Path, patch_types: Mapping[str, str], patch_of: Callable[[str, Point], str]
) -> None:
    """`patch_of` names a face from its side, such as "imin", and its lowest point."""
    (ni, nj, nk), points = read_block(grid)
    cells = (ni - 1, nj - 1, nk - 1)
    vertex_step = (1, ni, ni * nj)
    cell_step = (1, cells[0], cells[0] * cells[1])

    inner: list[tuple[Quad, int, int]] = []
    outer: dict[str, list[tuple[Quad, int]]] = {name: [] for name in patch_types}
    for cell, (k, j, i) in enumerate(product(*map(range, reversed(cells)))):
        for axis, index in enumerate((i, j, k)):
            first, second = vertex_step[(axis + 1) % 3], vertex_step[(axis + 2) % 3]
            low = [i + j * ni + k * ni * nj + offset for offset in (0, first, first + second, second)]
            high = [vertex + vertex_step[axis] for vertex in low]
            if index == 0:
                outer[patch_of(f"{'ijk'[axis]}min", points[low[0]])].append((low[::-1], cell))
            if index == cells[axis] - 1:
                outer[patch_of(f"{'ijk'[axis]}max", points[high[0]])].append((high, cell))
            else:
                inner.append((high, cell, cell + cell_step[axis]))

    faces = [(quad, owner) for quad, owner, _ in inner]
    patches = []
    for name, members in outer.items():
        patches.append(
            f"{name} {{ type {patch_types[name]}; nFaces {len(members)}; startFace {len(faces)}; }}"
        )
        faces += members
    write_list(folder / "points", "vectorField", (f"({x!r} {y!r} {z!r})" for x, y, z in points))
    write_list(folder / "faces", "faceList", (f"4({a} {b} {c} {d})" for (a, b, c, d), _ in faces))
    write_list(folder / "owner", "labelList", (str(owner) for _, owner in faces))
    write_list(folder / "neighbour", "labelList", (str(neighbour) for _, _, neighbour in inner))
    write_list(folder / "boundary", "polyBoundaryMesh", patches)
