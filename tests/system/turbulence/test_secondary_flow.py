"""Fully developed flow in a square duct (Bredberg 1999, 10.4)."""

import numpy as np
import pytest
from harness import WALL, arrays, medium, model, run, too_slow_for_checked, write_case

pytestmark = too_slow_for_checked
CELLS = 24


def stream_function(folder, name, method="simple", spin=0.0):
    """At the cells, indexed [y][z], over the bulk velocity and the width."""
    across = {
        "cells_y": CELLS,
        "wall_spacing": 0.003,
        "span": 1.0,
        "span_cells": CELLS,
        "span_spacing": 0.003,
    }
    case = write_case(
        folder,
        grid={"generator": "channel", "length": 4.0, "cells_x": 2, **across},
        **medium(method, 1 / 5800),
        turbulence=model(name),
        frame={"rotation": [0, 0, spin], "centrifugal": False},
        periodic={"along": {"translation": [4.0, 0, 0], "bulk_velocity": 1.0}},
        boundary={side: WALL for side in ("bottom", "top", "back", "front")},
    )
    run(case, folder / "results", "solver.tolerance=1e-5")
    flow = arrays(folder / "results/profiles/periodic.csv")
    order = np.lexsort((flow["z"].round(9), flow["y"].round(9)))
    y, z, v, w = (flow[column][order].reshape(CELLS + 2, -1) for column in "yzvw")
    # Poisson's equation, with the vorticity for its source and 0 on the walls. The cells are the same along y and z.
    x = y[:, 0]
    assert z[0] == pytest.approx(x)
    slope = np.diff(np.eye(len(x)), axis=0) / np.diff(x)[:, None]
    bend = (np.diff(slope, axis=0) / ((x[2:] - x[:-2]) / 2)[:, None])[:, 1:-1]
    source = (np.gradient(v, x, axis=1) - np.gradient(w, x, axis=0))[1:-1, 1:-1]
    laplacian = np.kron(bend, np.eye(CELLS)) + np.kron(np.eye(CELLS), bend)
    return np.linalg.solve(laplacian, source.ravel()).reshape(CELLS, CELLS)


def vortices(psi):
    """The cells in which the stream function has an extreme of at least a fifth of the largest."""
    padded = np.pad(np.abs(psi), 1)
    around = np.max(
        [np.roll(padded, (j, k), (0, 1)) for j in (-1, 0, 1) for k in (-1, 0, 1) if j or k], axis=0
    )
    return np.argwhere((padded > around) & (padded > 0.2 * padded.max())) - 1


@pytest.mark.parametrize(
    ("name", "method"),
    [
        ("sa-qcr", "simple"),
        ("earsm-gs-ssg", "simple"),
        ("earsm-gs-lrr", "roe"),
        ("earsm-wj", "roe"),
        ("earsm-wj/bsl", "simple"),
    ],
)
def test_anisotropy_drives_eight_vortices_into_the_corners(tmp_path, name, method):
    psi = stream_function(tmp_path, name, method)
    found = vortices(psi)
    assert len(found) == 8
    # The flow leaves each wall in its middle, and returns along the diagonals.
    j, k = min(found, key=lambda at: (at[0], at[1]))
    assert j < k
    assert (psi[j, k] < 0) == (k < CELLS // 2)


@pytest.mark.parametrize("name", ["sa", "k-omega-abid", "zeta-f"])
def test_a_linear_model_has_none(tmp_path, name):
    assert np.abs(stream_function(tmp_path, name)).max() < 1e-6


@pytest.mark.parametrize("name", ["k-omega-abid", "earsm-gs-ssg"])
def test_rotation_makes_two_large_cells(tmp_path, name):
    psi = stream_function(tmp_path, name, spin=0.025)
    (j1, k1), (j2, k2) = sorted(vortices(psi), key=lambda at: at[1])
    # Coriolis's force pushes the fast core towards -y, and the flow returns along the side walls.
    assert k1 < CELLS // 2 <= k2
    assert psi[j1, k1] > 2e-3
    assert psi[j2, k2] < -2e-3
