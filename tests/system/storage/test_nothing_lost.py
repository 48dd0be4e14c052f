import os
import random
import shutil
import signal
import subprocess
import time
from contextlib import contextmanager
from pathlib import Path

import numpy as np
import pytest
from harness import (
    VANE,
    command,
    datasets,
    history_without_times,
    rejection,
    rows_in,
    run,
    sets,
    table,
    vane,
    wait_until,
)

CASE = Path(__file__).parents[1] / "formats"
RESUME = ["--resume"]
EVERY_STEP = "output.checkpoint_interval=1e-9"


def steps(count):
    return f"solver.max_iterations={count}"


@contextmanager
def running(folder, *words, ranks=1):
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen(command("run", CASE, "--output", folder, *words, ranks=ranks), **quiet) as process:
        try:
            yield process
        finally:
            process.terminate() if ranks > 1 else process.kill()


def assert_resumes_like_an_unbroken_run(folder, ranks=1):
    """Returns what the resumed run has printed."""
    last = steps(rows_in(folder) + 2)
    log = vane("run", CASE, "--output", folder, *sets(last), *RESUME, status=4, ranks=ranks).stdout
    unbroken = folder.with_name(f"unbroken {last}")
    if not unbroken.exists():
        run(CASE, unbroken, last, status=4, ranks=ranks)
    assert history_without_times(folder) == history_without_times(unbroken)
    for file in ("checkpoint.h5", "recordings/plane.h5"):
        ours, theirs = datasets(folder / file), datasets(unbroken / file)
        assert ours.keys() == theirs.keys()
        assert [name for name in ours if not np.array_equal(ours[name], theirs[name])] in ([], ["seconds"])
    return log


def test_fifty_kills_lose_nothing(tmp_path):
    out = tmp_path / "out"
    run(CASE, out, steps(1), status=4)
    chance = random.Random(1)
    in_a_write = 0
    for kill in range(50):
        draft = out / chance.choice(["checkpoint.h5.draft", "recordings/plane.h5.draft"])
        draft.unlink(missing_ok=True)
        goal = rows_in(out) + chance.randint(1, 3)
        with running(out, *sets(EVERY_STEP), *RESUME) as process:
            # A fifth come as it starts, two fifths in a write, and the rest at any time.
            if kill % 5 > 0:
                wait_until(lambda goal=goal: rows_in(out) >= goal or process.poll() is not None, pause=0.001)
            if kill % 5 > 2:
                wait_until(lambda draft=draft: draft.exists() or process.poll() is not None, pause=0)
            time.sleep(chance.uniform(0, [0.08, 0.02, 0.02, 0.001, 0.001][kill % 5]))
            assert process.poll() is None, process.stderr.read()
        in_a_write += draft.exists()
    assert in_a_write >= 3
    assert "warning: " + str(out) not in assert_resumes_like_an_unbroken_run(out)
    assert not list(out.rglob("*.draft"))


def test_a_dead_rank_ends_the_run_and_leaves_its_checkpoint(tmp_path):
    out = tmp_path / "out"
    with running(out, *sets(EVERY_STEP), ranks=2) as launcher:
        wait_until(lambda: rows_in(out) > 3)
        ranks = subprocess.check_output(["pgrep", "--parent", str(launcher.pid)], text=True).split()
        os.kill(int(ranks[-1]), signal.SIGKILL)
        assert launcher.wait(60) not in (0, 4, 5)
    assert not (out / "summary.json").exists()
    assert_resumes_like_an_unbroken_run(out, ranks=2)


@pytest.fixture
def two_checkpoints(tmp_path):
    """Of the steps 2 and 4."""
    out = tmp_path / "good"
    run(CASE, out, steps(2), status=4)
    run(CASE, out, steps(4), flags=RESUME, status=4)
    return out


def test_a_damaged_checkpoint_gives_way_to_the_one_before(two_checkpoints, tmp_path):
    good = (two_checkpoints / "checkpoint.h5").read_bytes()
    chance = random.Random(2)
    damaged = [good[:length] for length in (0, 100, len(good) // 2, len(good) - 1)]
    # HDF5 leaves much of a small file as zeros that nothing reads.
    for at in chance.sample([at for at, byte in enumerate(good) if byte], 24):
        damaged.append(good[:at] + bytes([good[at] ^ 1 << chance.randrange(8)]) + good[at + 1 :])
    noticed = 0
    for n, content in enumerate(damaged):
        out = shutil.copytree(two_checkpoints, tmp_path / str(n))
        (out / "checkpoint.h5").write_bytes(content)
        if "taking checkpoint.previous.h5" in assert_resumes_like_an_unbroken_run(out):
            noticed += 1
            assert (out / "checkpoint.1.h5").read_bytes() == content
    assert noticed >= 20


def test_ranks_agree_on_the_checkpoint_to_take(two_checkpoints):
    with open(two_checkpoints / "checkpoint.h5", "r+b") as file:
        content = file.read()
        file.seek(content.index(datasets(file.name)["memory/1/rise_u"].tobytes()))
        file.write(b"spoilt")
    log = vane("run", CASE, "--output", two_checkpoints, *sets(steps(5)), *RESUME, status=4, ranks=3).stdout
    assert "resuming after iteration 2" in log


def test_two_damaged_checkpoints_are_refused_and_kept(two_checkpoints):
    for name in ("checkpoint.h5", "checkpoint.previous.h5"):
        (two_checkpoints / name).write_text(name)
    assert "damaged" in rejection("run", CASE, "--output", two_checkpoints, *RESUME)
    assert (two_checkpoints / "checkpoint.h5").read_text() == "checkpoint.h5"
    assert (two_checkpoints / "summary.json").exists()


def test_a_fresh_run_never_falls_back_on_an_earlier_one(two_checkpoints):
    run(CASE, two_checkpoints, steps(1), status=4)
    (two_checkpoints / "checkpoint.h5").write_text("spoilt")
    assert "damaged" in rejection("run", CASE, "--output", two_checkpoints, *RESUME)
    assert datasets(two_checkpoints / "checkpoint.previous.1.h5")["iteration"] == [2]


def assert_fails_for(cause, words):
    done = subprocess.run(words, capture_output=True, text=True, timeout=120)
    assert done.returncode == 1, done.stdout + done.stderr
    assert "cannot" in done.stderr and cause in done.stderr, done.stderr


def resuming(folder):
    return command("run", CASE, "--output", folder, *sets(steps(6)), *RESUME)


@pytest.mark.parametrize("room", [0, 4, 12, 24, 40])
def test_a_full_disk_keeps_the_checkpoint(two_checkpoints, tmp_path, room):
    """The disk is a small file system that only this run sees, with `room` kilobytes to spare."""
    private = ["unshare", "--map-root-user", "--mount"]
    if subprocess.run([*private, "mount", "-t", "tmpfs", "none", tmp_path], capture_output=True).returncode:
        pytest.skip("no file system may be mounted here")
    script = """mount -t tmpfs -o size=2m none "$1" && cp -a "$2"/. "$1" || exit 99
        cat /dev/zero > "$1/filler" 2> /dev/null; truncate -s "-$4K" "$1/filler"
        "${@:5}"; status=$?
        rm "$1/filler"; cp -a "$1" "$3"; exit $status"""
    disk, after = tmp_path / "disk", tmp_path / "after"
    disk.mkdir()
    words = ["bash", "-c", script, "-", disk, two_checkpoints, after, str(room), *resuming(disk)]
    assert_fails_for("No space left", [*private, *words])
    assert not list(after.rglob("*.draft"))
    assert "damaged" not in assert_resumes_like_an_unbroken_run(after)


def test_a_limit_on_file_size_is_reported(two_checkpoints):
    assert_fails_for("too large", ["prlimit", "--fsize=20000", *resuming(two_checkpoints)])
    assert "resuming after iteration 4" in assert_resumes_like_an_unbroken_run(two_checkpoints)


def test_a_read_only_folder_is_found_before_any_work(two_checkpoints):
    before = {path: path.read_bytes() for path in two_checkpoints.rglob("*.*")}
    two_checkpoints.chmod(0o555)
    as_user = ["setpriv", "--bounding-set=-dac_override"] if os.geteuid() == 0 else []
    assert_fails_for(
        f"output folder {two_checkpoints}: Permission denied", [*as_user, *resuming(two_checkpoints)]
    )
    two_checkpoints.chmod(0o755)
    assert {path: path.read_bytes() for path in two_checkpoints.rglob("*.*")} == before


@pytest.mark.parametrize("ranks", [1, 2])
def test_a_second_run_in_a_folder_is_refused(tmp_path, ranks):
    out = tmp_path / "out"
    with running(out, *sets(EVERY_STEP)) as first:
        wait_until(lambda: rows_in(out) > 1)
        message = rejection("run", CASE, "--output", out, ranks=ranks)
        assert "another run" in message and f"process {first.pid} " in message
        assert first.poll() is None
    assert not (out / "checkpoint.1.h5").exists()
    assert_resumes_like_an_unbroken_run(out)


def test_the_launcher_of_another_mpi_is_detected(tmp_path):
    """These are the marks of MPICH's."""
    words = [VANE, "run", CASE, "--output", tmp_path / "out", *sets(steps(1))]
    marks = {**os.environ, "PMI_SIZE": "4", "PMI_RANK": "2"}
    done = subprocess.run(words, env=marks, capture_output=True, text=True)
    assert done.returncode == 2 and "4 separate copies" in done.stderr, done.stderr
    assert not (tmp_path / "out").exists()
    assert subprocess.run(words, env={**marks, "VANE_SERIAL": "1"}, capture_output=True).returncode == 4


def test_continue_starts_resumes_or_keeps(tmp_path):
    out = tmp_path / "out"

    def go_on(*words, status):
        return vane(
            "run", CASE, "--output", out, "--continue", *sets("time.end=0.05"), *words, status=status
        ).stdout

    assert "resuming" not in go_on("--max-time", "1e-9", status=5)
    assert "resuming after iteration 1" in go_on(status=0)
    assert "finished already" in go_on(*sets("title=Other words"), status=0)
    assert table(out / "history.csv")["iteration"] == [1, 2, 3, 4, 5]
    assert "earlier checkpoint is kept" in go_on(*sets("fluid.viscosity=2e-3"), status=0)
    run(CASE, out, steps(1), status=4)
    assert "earlier checkpoint is kept" in go_on(*sets("fluid.viscosity=2e-3"), status=0)
    assert "resuming after iteration 5" in go_on(*sets("fluid.viscosity=2e-3", "time.end=0.07"), status=0)
    assert "earlier checkpoint is kept" in go_on(*sets("fluid.viscosity=2e-3"), status=0)


def test_continue_knows_files_by_their_content_however_they_are_named(tmp_path):
    case = shutil.copytree(CASE, tmp_path / "case")
    profile = case / "inlet.csv"
    profile.write_text("y,u\n0,1\n1,1\n")
    run(CASE, tmp_path / "before", steps(1), status=4)
    words = [
        "--continue",
        *sets("boundary.inlet.profile=inlet.csv", "initial.from=../before", "time.end=0.02"),
    ]
    vane("run", "case", *words, cwd=tmp_path)
    profile.touch()
    vane("report", tmp_path / "before")
    assert "finished already" in vane("run", case / "case.toml", *words).stdout
    profile.write_text("y,u\n0,2\n1,2\n")
    os.utime(profile, (0, 0))
    assert "earlier checkpoint is kept" in vane("run", "case", *words, cwd=tmp_path).stdout


def test_a_run_has_its_folder_while_it_is_in_a_stage(tmp_path):
    out = tmp_path / "out"
    stage = sets("stage.first={case='case.toml'}")
    assert "no checkpoint" in rejection("run", CASE, "--output", out, *stage, *RESUME)
    with running(out, *stage):
        wait_until(lambda: rows_in(out / "stages/first") > 1)
        assert "another run" in rejection("run", CASE, "--output", out)
        vane("report", out)
    assert ">running<" in (out / "report.html").read_text()


def test_a_point_of_a_sweep_outdates_the_table_and_stops_in_a_stage(tmp_path):
    stage = "stage.first={case='case.toml', set=['time.end=0.03', 'statistics.start=0.02']}"
    sweep = ["sweep", CASE, "--output", tmp_path, "--vary", "fluid.viscosity=1e-3,2e-3"]
    vane(*sweep, *sets("time.end=0.01"))
    sweep += sets("time.end=0.02", stage, "reference.velocity='@first/speed'")
    vane(*sweep, "--point", 1, "--max-time", "1e-9", status=5)
    vane(*sweep, "--point", 2)
    assert not (tmp_path / "sweep.csv").exists() and (tmp_path / "sweep.1.csv").exists()
    vane(*sweep, "--point", 1)
    assert (tmp_path / "sweep.csv").read_text().count(",finished,2,") == 2
