"""Runs the same iterations with two builds of Vane, compares their answers, and prints their throughput."""

import argparse
import csv
import json
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

CASES = Path(__file__).resolve().parents[1] / "cases"
# Preconditioners are in single precision, and sums differ in order.
TOLERANCE = 1e-3


@dataclass(frozen=True)
class Trial:
    name: str
    case: str
    refine: float
    small_refine: float
    settings: tuple[str, ...] = ()


TRIALS = (
    Trial("roe, SA, 2D", "naca0012", 4, 0.25),
    Trial("roe, SST, 3D", "diffuser-sst", 2, 0.125),
    Trial("simple, SST, 3D", "diffuser-sst", 2, 0.125, ("solver.method=simple",)),
    Trial("jst, SA, 2D", "flat-plate", 4, 0.25, ("solver.method=jst",)),
    Trial("cvfem, k-epsilon", "step-cvfem", 4, 0.5, ("slice={}",)),
    Trial("time steps, 3D", "taylor-green", 2, 0.25),
)


@dataclass(frozen=True)
class Outcome:
    backend: str
    cells: int
    rate: float  # cells per second in an iteration
    answers: dict[str, list[float]]


def solve(program: Path, trial: Trial, is_small: bool) -> Outcome:
    iterations, refine = (3, trial.small_refine) if is_small else (10, trial.refine)
    settings = (
        *trial.settings,
        f"grid.refine={refine}",
        f"solver.max_iterations={iterations}",
        "solver.sequence_levels=0",
    )
    with tempfile.TemporaryDirectory() as folder:
        words = [
            str(program),
            "run",
            str(CASES / trial.case),
            "--output",
            folder,
            *(f"--set={s}" for s in settings),
        ]
        done = subprocess.run(words, capture_output=True, text=True, check=False)
        if done.returncode not in (0, 4):
            sys.exit(f"{program} has failed on {trial.case}:\n{done.stdout}{done.stderr}")
        summary = json.loads((Path(folder) / "summary.json").read_text())
        with open(Path(folder) / "history.csv", newline="") as file:
            rows = list(csv.DictReader(file))
    names = [name for name in rows[0] if name.startswith("residual_") or name in ("cd", "time", "courant")]
    answers = {name: [float(row[name]) for row in rows] for name in names}
    return Outcome(
        summary["backend"], summary["cells"], summary["cells"] / summary["seconds_per_iteration"], answers
    )


def difference(reference: Outcome, other: Outcome) -> float:
    """The largest in any column of the history, over that column's size."""
    largest = 0.0
    for name, values in reference.answers.items():
        size = max(1e-6, *map(abs, values))
        for ours, theirs in zip(values, other.answers[name], strict=True):
            gap = abs(ours - theirs) / size
            largest = max(largest, gap) if gap == gap else float("inf")
    return largest


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("reference", type=Path)
    parser.add_argument("other", type=Path)
    parser.add_argument(
        "--small", action="store_true", help="on grids too small for their speed to mean anything"
    )
    arguments = parser.parse_args()
    print(f"{'':18}{'cells':>10}{'difference':>12}{'':9}million cell-iterations per second")
    agrees = True
    for trial in TRIALS:
        reference, other = (
            solve(program, trial, arguments.small) for program in (arguments.reference, arguments.other)
        )
        gap = difference(reference, other)
        agrees &= gap <= TOLERANCE
        rates = ", ".join(f"{run.backend} {run.rate / 1e6:.3g}" for run in (reference, other))
        print(
            f"{trial.name:18}{other.cells:10}{gap:12.1e} {'ok' if gap <= TOLERANCE else 'DIFFERS':8}{rates}",
            flush=True,
        )
    print(
        f"{other.backend} {'agrees' if agrees else 'does not agree'} with {reference.backend} to {TOLERANCE:g}"
    )
    return 0 if agrees else 1


if __name__ == "__main__":
    sys.exit(main())
