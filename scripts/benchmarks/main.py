"""Run through scripts/benchmark, which builds and installs what this needs."""

import argparse
import csv
import json
import os
import statistics
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict, dataclass
from pathlib import Path

from foam_case import DIFFUSER, PLATE, FoamCase
from timing import alternating_medians, execute, iterations_to_settle, seconds_of

ROOT = Path(__file__).resolve().parents[2]
VANE = ROOT / "build/cpu/vane"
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


@dataclass
class VaneCase:
    path: Path
    settings: list[str]
    output: Path

    def arguments(self) -> list[str | Path]:
        return [self.path, *(f"--set={setting}" for setting in self.settings)]

    def run(self, iterations: int) -> None:
        limit = f"--set=solver.max_iterations={iterations}"
        execute([VANE, "run", *self.arguments(), limit, "--output", self.output], statuses=(0, 4))

    def history(self, iterations: int, column: str) -> list[float]:
        self.run(iterations)
        with open(self.output / "history.csv", newline="") as file:
            return [float(row[column]) for row in csv.DictReader(file)]


def race(name: str, vane: VaneCase, foam: FoamCase, column: str, settled: float, rounds: int) -> Comparison:
    """Each solver is timed, start-up and output included, up to where its own answer has settled."""
    with ThreadPoolExecutor(2) as untimed:
        runs = untimed.submit(vane.history, 300, column), untimed.submit(foam.history, 300)
        ours, theirs = (run.result() for run in runs)
    our_iterations, their_iterations = (iterations_to_settle(history, settled) for history in (ours, theirs))
    our_seconds, their_seconds = alternating_medians(
        [
            lambda: seconds_of(lambda: vane.run(our_iterations)),
            lambda: seconds_of(lambda: foam.run(their_iterations)),
        ],
        rounds,
    )
    note = f"against simpleFoam; {our_iterations} and {their_iterations} iterations, {column} {ours[-1]:.5g} and {theirs[-1]:.5g}"
    return Comparison(name, "s", our_seconds, their_seconds, note)


def compare_plate(model: str, grid: Path, rounds: int, scratch: Path) -> Comparison:
    settings = [f"grid.file={json.dumps(str(grid))}", f"turbulence.model={model}"]
    vane = VaneCase(ROOT / "tests/system/nasa/plate.toml", settings, scratch / f"vane-{model}")
    return race(
        f"plate, {model}", vane, FoamCase(scratch / f"foam-{model}", grid, PLATE, model), "cd", 1e-3, rounds
    )


def diffuser(scratch: Path, refine: float) -> VaneCase:
    settings = [
        'fluid={model="incompressible", density=1, viscosity=1e-4}',
        "reference={velocity=1}",
        f"grid.refine={refine}",
    ]
    return VaneCase(ROOT / "cases/diffuser-sst", settings, scratch / f"diffuser-{refine}")


def compare_diffuser(rounds: int, scratch: Path) -> Comparison:
    vane = diffuser(scratch, 1)
    execute([VANE, "grid", "write", *vane.arguments(), scratch / "diffuser.p3dfmt"])
    foam = FoamCase(scratch / "foam-diffuser", scratch / "diffuser.p3dfmt", DIFFUSER, "sst")
    return race("diffuser", vane, foam, "pressure_rise", 5e-3, rounds)


def compare_pressure_iterations(scratch: Path) -> Comparison:
    coarse, fine = (
        statistics.mean(diffuser(scratch, refine).history(40, "linear_iterations")) for refine in (0.5, 1)
    )
    return Comparison(
        "pressure", "its/step", coarse, fine, "the diffuser with an eighth of its cells, against all"
    )


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/benchmark")
    parser.add_argument("--rounds", type=int, default=7, help="how often to time each contender")
    parser.add_argument("--long-rounds", type=int, default=3, help="the same for the diffuser")
    parser.add_argument("--json", type=Path, help="also write the figures to this file")
    arguments = parser.parse_args()

    results = [compare_residual(dimension, arguments.rounds) for dimension in (2, 3)]
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        if data := os.environ.get("VANE_REFERENCE_DATA"):
            grid = Path(data).resolve() / PLATE_GRID
            results += [compare_plate(model, grid, arguments.rounds, scratch) for model in ("sa", "sst")]
        else:
            print("Skipping the plate: set VANE_REFERENCE_DATA to the folder that holds NASA's grid.")
        results += [compare_diffuser(arguments.long_rounds, scratch), compare_pressure_iterations(scratch)]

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
