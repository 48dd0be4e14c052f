"""NASA's own grids, on default settings. Unless stated, expected values are CFL3D's on the same grid, from the
NASA Turbulence Modeling Resource."""

import json
import tomllib
from pathlib import Path

import numpy as np
import pytest
from harness import DATA, needs_data, rejection, run, table, too_slow_for_checked, vane

pytestmark = [needs_data, too_slow_for_checked]


def solve(name, output, *settings, **how):
    case = Path(__file__).parents[1] / "nasa" / f"{name}.toml"
    files = [
        f"grid.{key}={json.dumps(str(DATA / path))}"
        for key, path in tomllib.loads(case.read_text())["grid"].items()
    ]
    return run(case, output, *files, *settings, **how)


@pytest.mark.parametrize(("model", "cf", "within"), [("sa", 2.7112e-3, 0.005), ("sst", 2.6648e-3, 0.01)])
def test_plate(tmp_path, model, cf, within):
    summary = solve("plate", tmp_path, f"turbulence.model={model}")
    assert summary["measures"]["cf_097"] == pytest.approx(cf, rel=within)
    assert max(summary["residuals"].values()) <= 1e-10


@pytest.mark.parametrize("model", ["sa", "sst"])
def test_simple_agrees_with_roe_on_the_plate(tmp_path, model):
    settings = (f"turbulence.model={model}", "solver.tolerance=1e-4")
    roe, simple = (
        solve("plate", tmp_path, *settings, f"solver.method={m}")["forces"] for m in ("roe", "simple")
    )
    assert simple["cd"] == pytest.approx(roe["cd"], rel=0.01)


def test_simple_agrees_with_roe_on_the_step(tmp_path):
    roe, simple = (
        solve("step", tmp_path, "solver.tolerance=1e-4", f"solver.method={m}") for m in ("roe", "simple")
    )
    assert simple["measures"] == pytest.approx(roe["measures"], rel=0.03)


def test_bump_from_cgns(tmp_path):
    forces = solve("bump", tmp_path)["forces"]
    assert (forces["cl"], forces["cd"]) == pytest.approx((2.47157e-2, 3.59721e-3), rel=0.015)


def test_naca0012(tmp_path):
    # CFL3D gives 1.0833 and 0.0144 on this grid, and a drag of 0.0123 on one four times finer.
    forces = solve("naca", tmp_path)["forces"]
    assert forces["cl"] == pytest.approx(1.0833, rel=0.015)
    assert 0.0123 < forces["cd"] < 0.0148


def test_step_on_four_blocks(tmp_path):
    # CFL3D's value is from a grid four times finer.
    assert solve("step", tmp_path)["measures"]["reattachment"] == pytest.approx(6.07, rel=0.05)


def test_rae2822_has_a_sharp_shock(tmp_path):
    # CFL3D's Cp on this grid rises most steeply at x = 0.571, where cells are 0.015 long.
    assert solve("rae", tmp_path)["measures"]["shock"] == pytest.approx(0.571, abs=0.03)
    wing = {name: np.array(values) for name, values in table(tmp_path / "surfaces/wing.csv").items()}
    upper = wing["cp"][wing["x"].argmin() :]
    peak = upper.argmin()
    assert upper[peak + 5] - upper[peak] > 0.6  # CFL3D's Cp rises by 0.62 in five cells


def test_grids_that_cannot_be_used_are_refused():
    for name, cause in [("oversetnasa2.cgns.gz", "overset"), ("circle-square-2d.cgns", "unstructured")]:
        message = rejection("grid", "info", DATA / "grid_formats/cgns" / name, ranks=2)
        assert name in message and cause in message.lower()


def test_interfaces_are_found_for_grid_info():
    info = json.loads(
        vane("grid", "info", DATA / "tmr/backstep/grids/backstep5_3levdn.p3dbin", "--json").stdout
    )
    assert [info[key] for key in ("blocks", "cells", "dimension", "interfaces")] == [4, 19968, 3, 3]


def test_hump_with_its_plenum(tmp_path):
    # CFL3D's values are from a grid twice as fine.
    solve("hump", tmp_path, "solver.tolerance=1e-4")
    wall = {name: np.array(values) for name, values in table(tmp_path / "surfaces/viscous_solid.csv").items()}
    behind_slot = (wall["x"] > 0.6585) & ((wall["y"] > 0.9 * (0.72 - wall["x"]) + 0.05) | (wall["x"] > 0.8))
    reversed_at = wall["x"][behind_slot & (wall["cf_x"] < 0)]
    assert reversed_at.min() == pytest.approx(0.660, abs=0.01)
    assert reversed_at.max() == pytest.approx(1.276, abs=0.03)
