"""The cylinder, jet and spray-bar generators, by the areas of their boundaries and the streams that they keep."""

import numpy as np
import pytest
from harness import OUTLET, arrays, medium, rejection, run, write_case

INLET = {"type": "velocity-inlet"}
SLIP = {"type": "slip"}
FAR = {"type": "farfield"}


def one_step(folder, grid, boundary):
    """Returns each boundary's faces, and the largest departure from the free stream on them."""
    case = write_case(
        folder, grid=grid, **medium("simple", 1e-3), time={"step": 0.01, "end": 0.01}, boundary=boundary
    )
    run(case, folder / "out")
    faces = {name: arrays(folder / f"out/surfaces/{name}.csv") for name in boundary}
    return faces, max(np.abs(columns["cp"]).max() for columns in faces.values())


def test_the_cylinder_is_closed_round_and_finer_in_the_wake(tmp_path):
    grid = {"generator": "cylinder", "diameter": 2.0, "refine": 0.5, "wake_refinement": 2.0}
    faces, departure = one_step(tmp_path, grid, {"cylinder": FAR, "farfield": FAR})
    wall = faces["cylinder"]
    assert wall["area"].sum() == pytest.approx(2 * np.pi, rel=0.002)
    assert wall["area"][wall["x"].argmax()] == pytest.approx(wall["area"].mean() / 2, rel=0.01)
    assert np.hypot(faces["farfield"]["x"], faces["farfield"]["y"]) == pytest.approx(60, rel=0.005)
    assert departure < 1e-9


JET = {
    "generator": "jet",
    "diameter": 2.0,
    "cells_x": 12,
    "first_spacing": 1.0,
    "cells_core": 6,
    "cells_radial": [2, 4],
}


def test_the_jet_has_a_round_nozzle_and_no_axis(tmp_path):
    faces, departure = one_step(
        tmp_path, JET, {"nozzle": INLET, "coflow": INLET, "side": SLIP, "outlet": OUTLET}
    )
    polygon = 12 * np.sin(np.pi / 12)
    assert faces["nozzle"]["area"].sum() == pytest.approx(polygon)
    assert faces["outlet"]["area"].sum() == pytest.approx(polygon * 30**2)
    assert faces["nozzle"]["area"].min() > 0.3 * faces["nozzle"]["area"].max()
    assert departure < 1e-9


def test_the_jet_can_start_downstream(tmp_path):
    faces, _ = one_step(tmp_path, {**JET, "start": 10.0}, {"inlet": INLET, "side": SLIP, "outlet": OUTLET})
    assert faces["inlet"]["x"] == pytest.approx(20)


BAR = {"generator": "spray-bar", "refine": 0.25}
AROUND_BAR = {
    "inlet": INLET,
    "outlet": OUTLET,
    **dict.fromkeys(("bar", "base", "top", "bottom", "back", "front"), SLIP),
}


def test_the_spray_bar_has_its_chord_and_its_base(tmp_path):
    faces, _ = one_step(tmp_path, BAR, AROUND_BAR)
    assert faces["base"]["area"].sum() == pytest.approx(2 * 18)
    assert faces["inlet"]["area"].sum() == pytest.approx(24 * 18)
    assert faces["bar"]["area"].sum() == pytest.approx(2 * 18 * 19.406, rel=0.04)
    assert faces["bar"]["y"].max() == pytest.approx(2.25, rel=0.05)


def test_a_strut_stands_on_both_sides_of_the_bar(tmp_path):
    grid = {**BAR, "strut": [4.0, 1.0], "z_range": [-6.0, 18.0]}
    faces, _ = one_step(tmp_path, grid, {**AROUND_BAR, "strut": SLIP})
    strut = faces["strut"]
    assert strut["area"].sum() == pytest.approx(2 * (4 + 1) * (24 - 2.7), rel=0.01)
    assert strut["y"] @ strut["area"] == pytest.approx(0, abs=1e-9)
    assert np.abs(strut["z"]).max() == pytest.approx(0.5)


@pytest.mark.parametrize(
    ("grid", "words"),
    [
        ({"generator": "cylinder", "farfield": 5.0}, "beyond the wake"),
        ({**JET, "radius": 4.0}, "the jet spreads beyond"),
        ({**JET, "start": 40.0}, "'start' must lie before"),
        ({**BAR, "strut": [4.0, 1.0]}, "'z_range' must reach past both its sides"),
        ({**BAR, "base": 5.0}, "'base' must be at most"),
    ],
)
def test_an_impossible_shape_is_refused(tmp_path, grid, words):
    assert words in rejection("check", write_case(tmp_path, grid=grid, **medium("simple", 1e-3)))


def test_the_centre_of_each_jet_is_found_in_its_window(tmp_path):
    def jet(y, z):
        return f"3 * exp(-((y - {y})^2 + (z - {z})^2) / 0.01)"

    def centre(axis, *ends):
        return {"quantity": f"jet_{axis}", "x": 0.5, "z_range": list(ends)}

    case = write_case(
        tmp_path,
        grid={
            "generator": "channel",
            "length": 1.0,
            "cells_x": 1,
            "cells_y": 32,
            "span": 1.0,
            "span_cells": 32,
        },
        **medium("simple", 1e-6),
        periodic={"along": {"translation": [1.0, 0, 0]}},
        initial={"u": f"1 + {jet(0.42, 0.26)} + {jet(0.61, 0.73)}"},
        time={"step": 0.01, "end": 0.01},
        boundary=dict.fromkeys(("top", "bottom", "back", "front"), SLIP),
        measure={"y1": centre("y", 0, 0.5), "z1": centre("z", 0, 0.5), "y2": centre("y", 0.5, 1)},
    )
    assert run(case, tmp_path / "out", ranks=2)["measures"] == pytest.approx(
        {"y1": 0.42, "z1": 0.26, "y2": 0.61}, abs=0.002
    )
