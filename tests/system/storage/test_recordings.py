"""Inlets that change in time: recorded and synthetic."""

import numpy as np
import pytest
from harness import (
    OUTLET,
    SYMMETRY,
    arrays,
    medium,
    model,
    periodic_box,
    probe,
    rejection,
    run,
    sets,
    too_slow_for_checked,
    write_case,
)

SLIP = {"type": "slip"}


def source(folder, dimension=2, **more):
    """Carries a weak wave of v, and steady stripes of temperature, through the plane x = 0."""
    corners = {"from": [0, 0.25, 0.25], "to": [0, 0.75, 0.75], "points": 17}
    sections = {
        **periodic_box([1.0] * dimension, [32, 16, 2][:dimension]),
        **medium("simple", 1e-9),
        "solver": {"convection": "central"},
        "turbulence": model("k-omega", turbulence_intensity=1e-5),
        "initial": {"v": "0.01 * sin(2 * pi * x)", "temperature": "300 + 10 * y"},
        "time": {"step": 1 / 64, "end": 45 / 64, "inner_iterations": 1},
        "recording": {"plane": corners},
    }
    return write_case(folder, **{**sections, **more})


@pytest.fixture(scope="module")
def recording(tmp_path_factory):
    folder = tmp_path_factory.mktemp("source")
    run(source(folder), folder / "out", ranks=2)
    return folder / "out/recordings/plane.h5"


def replay(folder, path, **inlet):
    """On another grid, with another step and model."""
    return write_case(
        folder,
        grid={"generator": "channel", "length": 1.0, "height": 3.0, "cells_x": 3, "cells_y": 30},
        **medium("simple", 1e-6),
        turbulence=model("k-epsilon"),
        time={"step": 0.03, "end": 1.8, "inner_iterations": 1},
        boundary={
            "inlet": {"type": "velocity-inlet", "recording": path, **inlet},
            "outlet": OUTLET,
            "bottom": SLIP,
            "top": SLIP,
        },
        measure={"v": probe("v", 0, 0.55)},
    )


@pytest.mark.parametrize("playback", ["forward", "forward-backward"])
def test_a_recording_is_played_again_and_again(recording, tmp_path, playback):
    run(replay(tmp_path, recording, playback=playback), tmp_path / "out", ranks=3)
    history = arrays(tmp_path / "out/history.csv")
    length = 44 / 64
    played = (
        history["time"] % length
        if playback == "forward"
        else length - abs(history["time"] % (2 * length) - length)
    )
    assert history["v"] == pytest.approx(-0.01 * np.sin(2 * np.pi * (played + 1 / 64)), abs=6e-4)


def test_it_is_put_at_each_position_and_shares_the_faces_at_its_edge(recording, tmp_path):
    run(replay(tmp_path, recording, positions=[[0, 0.5], [0, 2.05]]), tmp_path / "out", "time.end=0.03")
    inlet = arrays(tmp_path / "out/surfaces/inlet.csv")
    offset = np.where(inlet["y"] < 1.3, inlet["y"] - 0.5, inlet["y"] - 2.05)
    inside, outside = abs(offset) < 0.21, abs(offset) > 0.29
    assert inlet["temperature"][inside] == pytest.approx(305 + 10 * offset[inside], abs=0.02)
    assert inlet["temperature"][outside] == pytest.approx(288.15)
    assert (inlet["temperature"] - 288.15) @ inlet["area"] == pytest.approx(
        2 * 0.5 * (305 - 288.15), rel=0.01
    )


def test_a_face_can_take_the_value_at_its_centre(recording, tmp_path):
    run(
        replay(tmp_path, recording, positions=[[0, 0.52]], sampling="centre"),
        tmp_path / "out",
        "time.end=0.03",
    )
    inlet = arrays(tmp_path / "out/surfaces/inlet.csv")
    offset = inlet["y"] - 0.52
    assert inlet["temperature"] == pytest.approx(
        np.where(abs(offset) < 0.25, 305 + 10 * offset, 288.15), abs=0.02
    )


def test_a_rectangle_is_replayed_in_3d(tmp_path):
    run(
        source(tmp_path / "a", 3),
        tmp_path / "a/out",
        "time.end=0.05",
        "initial.temperature='300 + 10 * y + 4 * z'",
    )
    case = replay(tmp_path / "b", tmp_path / "a/out/recordings/plane.h5", positions=[[0, 1.55, 0.5]])
    extruded = [
        "grid.span=1",
        "grid.span_cells=4",
        "boundary.back.type=slip",
        "boundary.front.type=slip",
        "measure={}",
    ]
    run(case, tmp_path / "b/out", *extruded, "time.end=0.03")
    inlet = arrays(tmp_path / "b/out/surfaces/inlet.csv")
    inside = (abs(inlet["y"] - 1.55) < 0.25) & (abs(inlet["z"] - 0.5) < 0.25)
    assert inlet["temperature"][inside] == pytest.approx(
        (289.5 + 10 * inlet["y"] + 4 * inlet["z"])[inside], abs=0.02
    )
    assert inlet["temperature"][~inside] == pytest.approx(288.15)
    assert "it is of a 3D flow" in rejection("check", case)


def test_recording_and_replaying_go_on_after_a_resume(recording, tmp_path):
    case = source(tmp_path / "source")
    run(case, tmp_path / "source/out", "solver.max_iterations=35", status=4, ranks=2)
    run(case, tmp_path / "source/out", flags=["--resume"], ranks=2)
    assert [path.name for path in (tmp_path / "source/out/recordings").iterdir()] == ["plane.h5"]

    run(replay(tmp_path / "a", recording), tmp_path / "a/out")
    broken = replay(tmp_path / "b", tmp_path / "source/out/recordings/plane.h5")
    run(broken, tmp_path / "b/out", "time.end=0.9")
    run(broken, tmp_path / "b/out", flags=["--resume"])
    assert list(arrays(tmp_path / "b/out/history.csv")["v"]) == list(
        arrays(tmp_path / "a/out/history.csv")["v"]
    )

    run(case, tmp_path / "source/out", "time.end=0.01")
    assert (tmp_path / "source/out/recordings/plane.1.h5").exists()
    assert "it was cut short" in rejection("check", broken)


def flipped(data):
    middle = len(data) // 2
    return data[:middle] + bytes(byte ^ 0x10 for byte in data[middle : middle + 2000]) + data[middle + 2000 :]


@pytest.mark.parametrize("spoil", [lambda data: data[:-100], lambda data: data[:900], lambda _: b"", flipped])
def test_a_damaged_recording_is_refused(recording, tmp_path, spoil):
    (tmp_path / "bad.h5").write_bytes(spoil(recording.read_bytes()))
    assert "damaged or cut short" in rejection("check", replay(tmp_path, "bad.h5"), ranks=2)


@pytest.mark.parametrize(
    ("inlet", "words"),
    [
        ({"positions": [[0, 5]]}, "covers none of the faces"),
        ({"positions": [[0.5, 1]]}, "covers none of the faces"),
        ({"positions": [[0, 1], [0, 1.3]]}, "overlaps itself"),
        ({"synthetic": True}, "not both"),
    ],
)
def test_a_recording_that_does_not_fit_is_refused(recording, tmp_path, inlet, words):
    assert words in rejection("check", replay(tmp_path, recording, **inlet))


def test_other_files_and_corners_are_refused(recording, tmp_path):
    assert "not a Vane recording" in rejection(
        "check", replay(tmp_path, recording.parents[1] / "checkpoint.h5")
    )
    assert "just one coordinate" in rejection("check", source(tmp_path), *sets("recording.plane.to=[1, 1]"))


STRESSES = [0.04, 0.01, 0.02, -0.012, 0, 0.005]


def stirred(folder, cells=24, **inlet):
    return write_case(
        folder,
        grid={
            "generator": "channel",
            "length": 0.04,
            "cells_x": 1,
            "cells_y": cells,
            "span": 1.0,
            "span_cells": cells,
        },
        **medium("simple", 1e-3, 4.0),
        time={"step": 0.05, "end": 10.0, "inner_iterations": 1},
        boundary={
            "inlet": {"type": "velocity-inlet", "synthetic": True, **inlet},
            "outlet": OUTLET,
            **dict.fromkeys(("bottom", "top", "back", "front"), SYMMETRY),
        },
        measure={
            "flow": {"quantity": "mass_flow", "boundary": "inlet"},
            **{field: probe(field, 0, 0.5 + 0.5 / cells, 0.5 + 0.5 / cells) for field in "uvw"},
        },
    )


@too_slow_for_checked
def test_synthetic_turbulence_has_its_stresses_and_adds_no_mass(tmp_path):
    case = stirred(tmp_path, 16, reynolds_stresses=STRESSES, length_scale=0.1)
    run(case, tmp_path / "out", "time.step=0.02", "time.end=40")
    history = arrays(tmp_path / "out/history.csv")
    stresses = np.cov([history[field] for field in "uvw"])
    assert stresses[(0, 1, 2, 0, 0, 1), (0, 1, 2, 1, 2, 2)] == pytest.approx(STRESSES, rel=0.15, abs=0.002)
    assert history["flow"] == pytest.approx(4, rel=1e-12)


@too_slow_for_checked
def test_synthetic_turbulence_has_its_length_scale(tmp_path):
    """It drifts in frozen, so the integral time of u is the length over the speed."""
    case = stirred(tmp_path, 24, reynolds_stresses=[0.01] * 3 + [0] * 3, length_scale=0.15)
    run(case, tmp_path / "out", "grid.length=0.04", "time.step=0.01", "time.end=15")
    u = arrays(tmp_path / "out/history.csv")["u"] - 4
    correlation = np.array([u[lag:] @ u[: len(u) - lag] for lag in range(16)]) / (u @ u)
    # Von Karman's spectrum, less the waves that are too short for the cells.
    k = np.linspace(0.01, 200, 20000)
    scaled = k * 0.15 / 0.7468
    energy = scaled**4 / (1 + scaled**2) ** (17 / 6) * np.exp(-((k / 48) ** 4))
    length = 3 * np.pi / 4 * (energy / k).sum() / energy.sum()
    assert 4 * 0.01 * (correlation.sum() - 0.5) == pytest.approx(length, rel=0.2)


def test_synthetic_turbulence_depends_on_the_seed_but_not_on_ranks_or_a_resume(tmp_path):
    (tmp_path / "stresses.csv").write_text("y,u,uu,vv,ww,length_scale\n0,4,0,0,0,0.1\n1,4,0.2,0.1,0.1,0.2\n")
    case = stirred(tmp_path, 6, profile="stresses.csv")
    unbroken = run(case, tmp_path / "a", "time.end=0.2")["measures"]
    run(case, tmp_path / "b", "time.end=0.1")
    assert run(case, tmp_path / "b", "time.end=0.2", flags=["--resume"], ranks=2)[
        "measures"
    ] == pytest.approx(unbroken)
    assert run(case, tmp_path / "c", "time.end=0.2", "boundary.inlet.seed=2")["measures"][
        "v"
    ] != pytest.approx(unbroken["v"])


@pytest.mark.parametrize(
    ("inlet", "words"),
    [
        ({"length_scale": 0.1}, "give 'reynolds_stresses'"),
        ({"reynolds_stresses": STRESSES}, "give 'length_scale'"),
        ({"length_scale": 0.1, "reynolds_stresses": [1, 1, 1, 2, 0, 0]}, "no turbulence has the stresses"),
    ],
)
def test_impossible_synthetic_turbulence_is_refused(tmp_path, inlet, words):
    assert words in rejection("check", stirred(tmp_path, 4, **inlet))
