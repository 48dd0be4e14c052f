import os

import pytest
from harness import BACKEND, run, table, too_slow_for_checked, vane


def assert_same_answer(a, b):
    assert a["forces"] == pytest.approx(b["forces"], rel=1e-6)
    assert a["measures"] == pytest.approx(b["measures"], rel=1e-6)


def test_the_split_is_invisible(any_hump, tmp_path):
    serial = run(any_hump, tmp_path / "1")
    for ranks in (3,) if BACKEND == "checked" else (2, 3, 8):
        split = run(any_hump, tmp_path / str(ranks), ranks=ranks)
        assert split["ranks"] == ranks
        assert_same_answer(split, serial)
        for name in ("surfaces/floor.csv", "lines/profile.csv"):
            expected = table(tmp_path / "1" / name)
            for column, values in table(tmp_path / str(ranks) / name).items():
                assert values == pytest.approx(expected[column], abs=1e-6 * max(map(abs, values))), column


@too_slow_for_checked
def test_an_airfoil_converges_with_its_wake_split(tmp_path):
    vane("init", "naca0012", tmp_path)
    settings = ("grid.refine=0.5", "solver.tolerance=1e-10")
    serial = run(tmp_path, tmp_path / "1", *settings)
    split = run(tmp_path, tmp_path / "3", *settings, ranks=3)
    assert_same_answer(split, serial)
    assert split["iterations"] < 1.5 * serial["iterations"]


@pytest.mark.skipif(BACKEND != "checked", reason="needs an MPI that takes device memory")
def test_both_routes_for_messages_give_the_same_bits(any_hump, tmp_path, monkeypatch):
    forces = []
    for direct in ("0", "1"):
        monkeypatch.setenv("VANE_DEVICE_MPI", direct)
        forces.append(
            run(any_hump, tmp_path / direct, "solver.max_iterations=2", status=4, ranks=2)["forces"]
        )
    assert forces[0] == forces[1]


@pytest.mark.skipif(BACKEND == "cpu", reason="compares another back end with cpu")
@pytest.mark.skipif(not os.path.exists(os.environ["VANE_CPU"]), reason="build the cpu preset first")
@pytest.mark.parametrize("settings", [(), ("turbulence.model=sa",)])
def test_this_back_end_agrees_with_cpu(any_hump, tmp_path, settings):
    on_cpu = run(any_hump, tmp_path / "cpu", *settings, program=os.environ["VANE_CPU"])
    here = run(any_hump, tmp_path / "here", *settings)
    assert (on_cpu["backend"], here["backend"]) == ("cpu", BACKEND)
    assert_same_answer(here, on_cpu)


@pytest.mark.skipif(BACKEND != "cpu", reason="only cpu has threads")
def test_threads_change_no_bit(tmp_path, monkeypatch):
    vane("init", "flat-plate", tmp_path)
    forces = []
    for threads in ("1", "2"):
        monkeypatch.setenv("OMP_NUM_THREADS", threads)
        monkeypatch.setenv("OMP_WAIT_POLICY", "passive")
        forces.append(run(tmp_path, tmp_path / threads, "solver.max_iterations=2", status=4)["forces"])
    assert forces[0] == forces[1]
