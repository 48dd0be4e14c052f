"""Run through scripts/benchmark, which builds and installs what this needs."""

import argparse
import csv
import json
import os
import tempfile
from dataclasses import asdict, dataclass
from pathlib import Path

from foam_plate import FoamPlate
from timing import alternating_medians, execute, iterations_to_settle, seconds_of

ROOT = Path(__file__).resolve().parents[2]
PLATE_GRID = "tmr/flatplate/grids/flatplate_clust2_2levelsdown_137x97.p2dfmt"


@dataclass
class Comparison:
    name: str
    unit: str
    vane: float
    other: float
    note: str


def compare_residual(dimension: int, rounds: int) -> Comparison:
    def nanoseconds_per_cell(build: str) -> float:
        program = ROOT / "build" / build / "residual_benchmark"
        report = execute([program, f"--benchmark_filter=<{dimension}>", "--benchmark_format=json"])
        return 1e9 / float(json.loads(report)["benchmarks"][0]["items_per_second"])

    vector, scalar = alternating_medians(
        [lambda: nanoseconds_per_cell("cpu"), lambda: nanoseconds_per_cell("scalar")], rounds
    )
    return Comparison(f"{dimension}D residual", "ns/cell", vector, scalar, "against vectorisation off")


def compare_plate(model: str, grid: Path, rounds: int, scratch: Path) -> Comparison:
    output = scratch / f"vane-{model}"

    def run_vane(iterations: int) -> None:
        settings = [f"grid.file={json.dumps(str(grid))}", f"turbulence.model={model}"]
        settings += [f"solver.max_iterations={iterations}"]
        command: list[str | Path] = [ROOT / "build/cpu/vane", "run", ROOT / "tests/system/nasa/plate.toml"]
        execute(
            [*command, "--output", output, *(f"--set={setting}" for setting in settings)], statuses=(0, 4)
        )

    run_vane(1000)
    with open(output / "history.csv", newline="") as file:
        vane_drag = [float(row["cd"]) for row in csv.DictReader(file)]
    foam = FoamPlate(scratch / f"foam-{model}", grid, model)
    foam_drag = foam.drag_history()

    vane_iterations, foam_iterations = (iterations_to_settle(drag, 1e-3) for drag in (vane_drag, foam_drag))
    vane_seconds, foam_seconds = alternating_medians(
        [
            lambda: seconds_of(lambda: run_vane(vane_iterations)),
            lambda: seconds_of(lambda: foam.run(foam_iterations)),
        ],
        rounds,
    )
    note = (
        f"against simpleFoam; {vane_iterations} and {foam_iterations} iterations, "
        f"CD {vane_drag[-1]:.7f} and {foam_drag[-1]:.7f}"
    )
    return Comparison(f"plate, {model}", "s", vane_seconds, foam_seconds, note)


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/benchmark")
    parser.add_argument("--rounds", type=int, default=7, help="how often to time each contender")
    parser.add_argument("--json", type=Path, help="also write the figures to this file")
    arguments = parser.parse_args()

    results = [compare_residual(dimension, arguments.rounds) for dimension in (2, 3)]
    if data := os.environ.get("VANE_REFERENCE_DATA"):
        with tempfile.TemporaryDirectory() as scratch:
            grid = Path(data).resolve() / PLATE_GRID
            results += [
                compare_plate(model, grid, arguments.rounds, Path(scratch)) for model in ("sa", "sst")
            ]
    else:
        print("Skipping the plate: set VANE_REFERENCE_DATA to the folder that holds NASA's grid.")

    print(f"{'':14}{'Vane':>9}{'other':>9}{'':9}{'ratio':>6}")
    for result in results:
        ratio = result.other / result.vane
        print(
            f"{result.name:14}{result.vane:9.3g}{result.other:9.3g} {result.unit:8}{ratio:6.2f}  {result.note}"
        )
    if arguments.json:
        arguments.json.write_text(json.dumps([asdict(result) for result in results], indent=2) + "\n")


if __name__ == "__main__":
    main()
