import json
import signal
import subprocess

import pytest
from harness import command, history_without_times, rejection, run, sets, table, write_plot3d

RESUME = ["--resume"]


@pytest.mark.parametrize("ranks", [1, 2])
def test_a_resumed_run_equals_an_unbroken_one_bit_for_bit(any_hump, tmp_path, ranks):
    unbroken = run(any_hump, tmp_path / "a", "solver.max_iterations=14", status=4, ranks=ranks)
    assert (
        run(any_hump, tmp_path / "b", "solver.max_iterations=5", status=4, ranks=ranks)["status"]
        == "not-converged"
    )
    resumed = run(any_hump, tmp_path / "b", "solver.max_iterations=14", status=4, flags=RESUME, ranks=ranks)
    assert resumed["forces"] == unbroken["forces"]
    assert history_without_times(tmp_path / "b") == history_without_times(tmp_path / "a")


def test_a_run_resumes_on_another_rank_count(any_hump, tmp_path):
    unbroken = run(any_hump, tmp_path / "a")
    run(any_hump, tmp_path / "b", "solver.max_iterations=12", status=4, ranks=3)
    resumed = run(any_hump, tmp_path / "b", flags=RESUME)
    assert resumed["forces"] == pytest.approx(unbroken["forces"], rel=1e-6)
    assert resumed["iterations"] < 1.2 * unbroken["iterations"] + 6


def test_the_time_limit_is_not_convergence(hump, tmp_path):
    stopped = run(hump, tmp_path / "out", flags=["--max-time", "0.001"], status=5)
    assert stopped["status"] == "stopped"
    assert (tmp_path / "out/solution.cgns").exists()


@pytest.mark.parametrize("how", [signal.SIGTERM, signal.SIGUSR1, signal.SIGINT])
def test_a_signal_stops_with_a_checkpoint(hump, tmp_path, how):
    endless = sets("solver.max_cfl=0.01", "solver.cfl=0.01", "solver.max_iterations=1000000")
    with subprocess.Popen(command("run", hump, *endless), stdout=subprocess.PIPE, text=True) as process:
        assert any(line.startswith("iteration") for line in process.stdout)
        process.send_signal(how)
        process.stdout.read()
    assert process.returncode == 5
    done = json.loads((tmp_path / "results/summary.json").read_text())["iterations"]
    run(hump, tmp_path / "results", f"solver.max_iterations={done + 1}", flags=RESUME, status=4)
    assert table(tmp_path / "results/history.csv")["iteration"] == list(range(1, done + 2))


def test_an_earlier_checkpoint_is_kept(hump, tmp_path):
    run(hump, tmp_path / "out", "solver.max_iterations=2", status=4)
    first = (tmp_path / "out/checkpoint.h5").read_bytes()
    run(hump, tmp_path / "out", "solver.max_iterations=1", status=4)
    assert (tmp_path / "out/checkpoint.1.h5").read_bytes() == first


def test_a_checkpoint_that_does_not_fit_is_refused_and_kept(hump, hump_points, tmp_path):
    checkpoint = tmp_path / "results/checkpoint.h5"
    assert "no checkpoint" in rejection("run", hump, *RESUME)
    run(hump, tmp_path / "results", "solver.max_iterations=1", status=4)
    good = checkpoint.read_bytes()

    assert "another model" in rejection("run", hump, *RESUME, *sets("turbulence.model=sa"), ranks=2)
    hump_points[1] *= 1.01
    write_plot3d(tmp_path / "taller.xyz", [hump_points[:, :, :11], hump_points[:, :, :9:-1]])
    assert "another grid" in rejection("run", hump, *RESUME, *sets("grid.file=taller.xyz"))
    assert checkpoint.read_bytes() == good

    for damaged in (good[: len(good) // 2], good[:-100] + bytes([good[-100] ^ 1]) + good[-99:]):
        checkpoint.write_bytes(damaged)
        assert "damaged" in rejection("run", hump, *RESUME)
