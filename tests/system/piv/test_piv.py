"""`vane piv`. All maps here are synthetic: formulas, with seeded noise and outliers."""

import json

import numpy as np
import pytest
from harness import OUTLET, arrays, box, liquid, rejection, solve, vane

X, Y = np.meshgrid(np.linspace(0, 0.048, 25), np.linspace(0, 0.04, 21))
SLOPE = np.tan(np.radians(20))


def wake(x, y, slope=SLOPE):
    """A shear layer that runs straight from the origin, so that its streamlines have this slope."""
    u = 0.6 + 0.5 * np.tanh((y - slope * x) / 0.008)
    return u, slope * u


def write_openpiv(path, u, v, flags=None, mask=None):
    none = np.zeros_like(u)
    columns = [X, Y, u, v, none if flags is None else flags, none if mask is None else mask]
    np.savetxt(
        path,
        np.column_stack([c[::-1].ravel() for c in columns]),
        fmt="%.6e",
        delimiter="\t",
        header="x\ty\tu\tv\tflags\tmask",
    )
    return path


def piv(folder, *arguments):
    vane("piv", *arguments, "--output", folder / "piv")
    mean = {name: column.reshape(X.shape) for name, column in arrays(folder / "piv/mean.csv").items()}
    return json.loads((folder / "piv/piv.json").read_text()), mean


def test_outliers_are_replaced_and_the_maps_averaged(tmp_path):
    random = np.random.default_rng(1)
    files = []
    for n in range(30):
        u, v = (c + random.normal(0, 0.01, X.shape) for c in wake(X, Y))
        wild = random.choice(u.size, 12, replace=False)
        u.flat[wild] += random.choice([-1, 1], 12) * random.uniform(1, 5, 12)
        files.append(write_openpiv(tmp_path / f"{n}.txt", u, v))
    summary, mean = piv(tmp_path, *files)
    assert summary["replaced"] == pytest.approx(360, abs=8)
    assert mean["u"] == pytest.approx(wake(X, Y)[0], abs=0.015)
    assert np.median(mean["u_rms"]) == pytest.approx(0.01, rel=0.1)
    assert (tmp_path / "piv/vorticity.png").read_bytes().startswith(b"\x89PNG")


def test_a_clean_map_is_left_alone_and_has_its_vorticity(tmp_path):
    summary, mean = piv(tmp_path, write_openpiv(tmp_path / "a.txt", 1 - 30 * Y, 20 * X))
    assert summary["replaced"] == 0
    assert mean["vorticity"] == pytest.approx(50, rel=1e-4)


def test_the_programs_verdicts_are_heeded(tmp_path):
    u, v = 1 + 10 * Y, np.zeros_like(X)
    flags, mask = np.zeros_like(u), np.zeros_like(u)
    u[5, 5], u[9, 9], flags[9, 9], mask[:2, :3] = np.nan, u[9, 9] + 0.01, 1, 1
    summary, mean = piv(tmp_path, write_openpiv(tmp_path / "a.txt", u, v, flags, mask))
    assert summary["replaced"] == 2
    assert np.array_equal(np.isnan(mean["u"]), mask == 1)
    assert mean["u"][2:] == pytest.approx(1 + 10 * Y[2:])


@pytest.mark.parametrize("layout", ["csv", "tecplot", "bare"])
def test_each_layout_gives_the_same_map(tmp_path, layout):
    u, v = wake(X, Y)
    names = [
        "x",
        "y",
        "x (pix)[pix]",
        "y (pix)[pix]",
        "x (mm)[mm]",
        "y (mm)[mm]",
        "U pix[pix]",
        "V pix[pix]",
        "U[m/s]",
        "V[m/s]",
        "Status",
    ]
    rows = np.column_stack(
        [c.ravel() for c in (500 * X, 500 * Y, 8e3 * X, 8e3 * Y, 1e3 * X, 1e3 * Y, 3 * u, 3 * v, u, v, 0 * u)]
    )
    lines = [" ".join(f"{value:.8g}" for value in row) for row in rows]
    text = {
        "csv": ">>*HEADER*<<\nVersion:2\nGridSize:{Width=25, Height=21}\n>>*DATA*<<\n"
        + ";".join(names)
        + "\n"
        + "\n".join(lines).replace(" ", ";").replace(".", ","),
        "tecplot": 'TITLE="Synthetic"\nVARIABLES= '
        + " ".join(f'"{name}"' for name in names)
        + '\nZONE T="a" I=25 J=21 F=POINT\n'
        + "\n".join(lines)
        + '\nDATASETAUXDATA Common.UVar="9"',
        "bare": "\n".join(" ".join(line.split()[n] for n in (2, 3, 6, 7)) for line in lines),
    }[layout]
    (tmp_path / "map.dat").write_text(text + "\n")
    units = ("--length-unit", "0.125mm", "--velocity-unit", str(1 / 3)) if layout == "bare" else ()
    mean = piv(tmp_path, tmp_path / "map.dat", *units)[1]
    assert np.array([mean[name] for name in "xyuv"]) == pytest.approx(np.array([X, Y, u, v]), abs=1e-7)


@pytest.mark.parametrize("mirror", [False, True])
def test_the_spreading_angle_has_kline_and_mcclintocks_uncertainty(tmp_path, mirror):
    angles = np.radians([19, 20, 21])
    files = [
        write_openpiv(tmp_path / f"{n}.txt", *wake(X - 0.002, Y - 0.005, np.tan(a)))
        for n, a in enumerate(angles)
    ]
    where = (
        ("--mirror-x", "--offset", "48mm,0", "--separation", "46mm,5mm")
        if mirror
        else ("--separation", "2mm,5mm")
    )
    found = piv(tmp_path, *files, *where, "--precision", "3mm", "--bias", "1 mm")[0]["spreading"]
    assert found["angle"] == pytest.approx(20, abs=0.1)
    half_range = 0.046 * (np.tan(angles[2]) - np.tan(angles[0])) / 2
    assert found["end_precision"] == pytest.approx(half_range, rel=0.02)

    def angle(x1, y1, x2, y2):
        return np.degrees(np.arctan((y2 - y1) / (x2 - x1)))

    ends = np.array([0.002, 0.005, 0.048, 0.005 + 0.046 * SLOPE])
    slopes = np.array([(angle(*(ends + 1e-8 * step)) - angle(*ends)) / 1e-8 for step in np.eye(4)])
    squared = (slopes * [0.003, 0.003, 0, half_range]) ** 2 + (slopes * 0.001) ** 2
    assert found["uncertainty"] == pytest.approx(np.sqrt(squared.sum()), rel=5e-3)


@pytest.mark.parametrize("method", ["simple", "cvfem"])
def test_maps_are_compared_with_a_solution(tmp_path, method):
    solve(
        tmp_path,
        grid=box(0.1, 0.035, [6, 4], ("in", "out", "floor", "top")),
        fluid=liquid(1e-3),
        reference={"velocity": 1.0, "alpha": 20},
        solver={"method": method},
        boundary={
            "in": {"type": "velocity-inlet"},
            "floor": {"type": "velocity-inlet"},
            "out": OUTLET,
            "top": OUTLET,
        },
    )
    measured = write_openpiv(tmp_path / "a.txt", 0 * X + 0.9, 0 * X + 0.3)
    summary, mean = piv(tmp_path, measured, "--against", tmp_path / "results")
    assert summary["difference"]["points"] == (Y < 0.035).sum()
    assert summary["difference"]["mean_u"] == pytest.approx(np.cos(np.radians(20)) - 0.9, abs=1e-6)
    assert summary["difference"]["rms_v"] == pytest.approx(np.sin(np.radians(20)) - 0.3, abs=1e-6)
    assert np.isnan(mean["difference_u"][-1]).all()
    assert "does not overlap" in rejection(
        "piv", measured, "--against", tmp_path / "results", "--offset", "1,0"
    )


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("x [px],y [px],u,v\n0,0,1,0\n", "say what that is with --length-unit"),
        ("x,y,speed\n0,0,1\n", "no column u"),
        ("0,0,1,0\n1,1,1,0\n", "no lattice"),
        ("0,0,1,0\n1,1,1,0\n2,2,1,0\n1,1,2,0\n", ":4: this point is already on line 2"),
        ("0,0,1,0\n1,1,fast,0\n2,2,1,0\n", "'fast', which is not a number"),
        ("0,0,1,0\n1,1,1,0\n2,2,1,0\n", "cannot be averaged"),
    ],
)
def test_a_bad_map_is_refused(tmp_path, text, words):
    (tmp_path / "bad.csv").write_text(text)
    assert words in rejection(
        "piv", write_openpiv(tmp_path / "a.txt", X, Y), tmp_path / "bad.csv", "--output", tmp_path
    )
