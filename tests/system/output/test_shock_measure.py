"""The shock measure, in inviscid supersonic ducts whose stream need not be the reference state."""

import numpy as np
import pytest
from harness import solve, too_slow_for_checked

pytestmark = too_slow_for_checked

SPEED = 680.6  # Mach 2
CELL = 1 / 16
STREAM = {"mach": 2.0, "pressure": 1e5}
SUBSONIC = {"mach": 0.6, "pressure": 1e5}  # its sonic pressure is below every pressure on the ramp
DENSE = {"mach": 2.0, "pressure": 4e5}


def duct(folder, floors, reference, sign=1, **measures):
    """One patch for each floor, which is a list of points. The flow is along `sign` times x."""
    patches = []
    for floor in floors:
        first, *through, last = [[sign * float(x), float(y)] for x, y in floor]
        patches.append(
            {
                "corners": [first, last, [last[0], 2.0], [first[0], 2.0]],
                "cells": [round(abs(last[0] - first[0]) / CELL), 16],
                "jmin": {"name": "floor", **({"through": through} if through else {})},
                "jmax": {"name": "top"},
            }
        )
    patches[0]["imin"] = {"name": "inlet"}
    patches[-1]["imax"] = {"name": "outlet"}
    return solve(
        folder,
        grid={"generator": "patches", "patch": patches},
        fluid={"viscosity": 1e-12},
        reference=reference,
        solver={"limiter": "minmod", "tolerance": 1e-5},
        initial={"u": sign * SPEED, "pressure": 1e5},
        boundary={
            "inlet": {"type": "supersonic-inlet", "velocity": [sign * SPEED, 0], "pressure": 1e5},
            "outlet": {"type": "supersonic-outlet"},
            "floor": {"type": "slip"},
            "top": {"type": "slip"},
        },
        measure={
            "shock": {"quantity": "shock", "boundary": "floor"},
            **{name: {"boundary": "floor", **keys} for name, keys in measures.items()},
        },
    )


def ramp(degrees):
    """Its corner is at x = 1."""
    return [[(0, 0), (1, 0)], [(1, 0), (2, np.tan(np.radians(degrees)))]]


@pytest.mark.parametrize(("reference", "sign"), [(STREAM, 1), (SUBSONIC, 1), (STREAM, -1)])
def test_a_ramp_has_its_shock_at_the_corner(reference, sign, tmp_path):
    measures = duct(
        tmp_path,
        ramp(10),
        reference,
        sign,
        near={"quantity": "shock", "x_range": sorted([sign * 0.75, sign * 1.3])},
        ahead={"quantity": "shock", "x_range": sorted([0, sign * 0.75])},
    )
    assert measures["shock"] == pytest.approx(sign, abs=3 * CELL)  # the width of a captured shock
    assert measures["near"] == measures["shock"]
    assert measures["ahead"] is None


@pytest.mark.parametrize("reference", [STREAM, DENSE])
def test_a_smooth_nozzle_has_no_shock_though_it_recompresses(reference, tmp_path):
    x = np.linspace(0, 3, 25)
    floor = list(zip(x, -0.1 * np.sin(np.pi * x / 6) ** 2, strict=True))
    stations = {"middle": {"quantity": "cp", "x": 1.5}, "end": {"quantity": "cp", "x": 2.9}}
    measures = duct(tmp_path, [floor], reference, **stations)
    dynamic_pressure = 0.7 * reference["mach"] ** 2 * reference["pressure"]
    assert (measures["end"] - measures["middle"]) * dynamic_pressure > 1e4
    assert measures["shock"] is None


def test_a_uniform_stream_has_no_shock(tmp_path):
    assert duct(tmp_path, ramp(0), DENSE)["shock"] is None
