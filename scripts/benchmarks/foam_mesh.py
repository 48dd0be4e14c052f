"""Turns a Plot3D block into an OpenFOAM mesh."""

from collections.abc import Callable, Iterable, Mapping
from pathlib import Path

Point = tuple[float, float, float]
Quad = tuple[int, int, int, int]


def write_dictionary(path: Path, kind: str, body: str) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(f"FoamFile {{ version 2.0; format ascii; class {kind}; object {path.name}; }}\n{body}\n")


def write_list(path: Path, kind: str, items: Iterable[str]) -> None:
    lines = list(items)
    write_dictionary(path, kind, f"{len(lines)}\n(\n" + "\n".join(lines) + "\n)")


def write_planar_mesh(
    grid: Path, folder: Path, patch_types: Mapping[str, str], patch_of: Callable[[str, Point], str]
) -> None:
    """`grid` is one 2D block as text. `patch_of` names a face from its side, such as "imin", and its lowest point."""
    words = grid.read_text().split()
    ni, nj = int(words[1]), int(words[2])
    values = [float(word) for word in words[3:]]
    plane = ni * nj
    points = [(values[n], values[plane + n], z) for z in (0.0, 1.0) for n in range(plane)]

    inner: list[tuple[Quad, int, int]] = []
    outer: dict[str, list[tuple[Quad, int]]] = {name: [] for name in patch_types}
    for j in range(nj - 1):
        for i in range(ni - 1):
            cell = j * (ni - 1) + i
            a, b, c, d = j * ni + i, j * ni + i + 1, (j + 1) * ni + i + 1, (j + 1) * ni + i
            sides = {
                "imin": ((d, a, a + plane, d + plane), i == 0, None),
                "imax": ((b, c, c + plane, b + plane), i == ni - 2, cell + 1),
                "jmin": ((a, b, b + plane, a + plane), j == 0, None),
                "jmax": ((c, d, d + plane, c + plane), j == nj - 2, cell + ni - 1),
                "kmin": ((a, d, c, b), True, None),
                "kmax": ((a + plane, b + plane, c + plane, d + plane), True, None),
            }
            for side, (quad, on_boundary, neighbour) in sides.items():
                if on_boundary:
                    outer[patch_of(side, points[min(quad)])].append((quad, cell))
                elif neighbour is not None:
                    inner.append((quad, cell, neighbour))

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
