"""What a steady run says at its end, and that its answer does not depend on its start."""

import re

import pytest
from harness import ROOT, WALL, liquid, run, table, too_slow_for_checked, write_case

FAR = {"type": "farfield"}


def coarse_airfoil(folder):
    return write_case(
        folder,
        grid={"generator": "airfoil", "naca": "0012", "refine": 0.5, "farfield": 50},
        reference={"mach": 0.1, "reynolds": 2e6, "alpha": 9},
        turbulence={"model": "sst"},
        boundary={"airfoil": WALL, "farfield": FAR},
    )


@too_slow_for_checked
def test_the_start_plants_no_turbulence_before_an_airfoil(tmp_path):
    case = coarse_airfoil(tmp_path)
    sequenced = run(case, tmp_path / "a")
    cold = run(case, tmp_path / "b", "solver.sequence_levels=0")
    assert sequenced["forces"] == pytest.approx(cold["forces"], rel=1e-4)
    assert not any("false steady state" in warning for warning in sequenced["warnings"])


@too_slow_for_checked
def test_a_false_steady_state_is_named(tmp_path):
    """On so coarse a grid SST's production sustains eddy viscosity round the nose from any start."""
    summary = run(coarse_airfoil(tmp_path), tmp_path / "out", "grid.refine=0.25", "reference.alpha=12")
    assert any("false steady state" in warning for warning in summary["warnings"])


@too_slow_for_checked
def test_a_stall_is_treated(tmp_path):
    case = write_case(
        tmp_path,
        grid={"generator": "channel", "length": 1.0, "cells_x": 2, "cells_y": 160, "wall_spacing": 6e-5},
        fluid=liquid(1 / 30000),
        reference={"velocity": 1.0},
        turbulence={"model": "baldwin-lomax"},
        periodic={"x": {"translation": [1.0, 0, 0], "bulk_velocity": 1.0}},
        boundary={"top": WALL, "bottom": WALL},
        measure={"gradient": {"quantity": "pressure_gradient"}},
    )
    # Dean's correlation, cf = 0.073 Re^-1/4 (J. Fluids Eng. 100, 1978), equals the gradient in a channel of unit height.
    assert run(case, tmp_path / "out")["measures"]["gradient"] == pytest.approx(0.073 / 30000**0.25, rel=0.1)


@too_slow_for_checked
def test_a_stall_that_no_remedy_ends_stops_early_with_its_place_and_forces(tmp_path):
    """JST's second differences cannot hold a bow shock at Mach 3 steady."""
    summary = run(
        ROOT / "cases/blunt-body",
        tmp_path / "out",
        "grid.refine=0.3",
        "variant=mach3",
        "solver.method=jst",
        status=4,
    )
    assert summary["iterations"] < 1000
    assert re.search(r"^stalled: .*cd = \S+ \+- \S+, cl = .* at block 1, cell", summary["message"])
    assert len(table(tmp_path / "out/history.csv")["iteration"]) == summary["iterations"]


def test_the_iteration_limit_is_named(tmp_path):
    summary = run(ROOT / "cases/cavity", tmp_path, "grid.refine=0.25", "solver.max_iterations=2", status=4)
    assert summary["message"].startswith("reached solver.max_iterations with the residual of")


@too_slow_for_checked
@pytest.mark.parametrize("ranks", [1, 2])
def test_the_coupled_solver_takes_tens_of_iterations_at_constant_density(tmp_path, ranks):
    summary = run(ROOT / "cases/cavity", tmp_path, 'solver={method="roe"}', ranks=ranks)
    assert summary["measures"]["u_low"] == pytest.approx(-0.38289, abs=0.01)  # Ghia, Ghia and Shin (1982)
    assert summary["iterations"] < 100
