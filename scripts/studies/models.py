"""Runs a shipped case with each turbulence model."""

import json
import subprocess
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]

# A variant follows the slash.
MODELS = (
    "baldwin-lomax",
    "sa",
    "sa-qcr",
    "ke1",
    "keeb",
    "k-omega",
    "k-omega-abid",
    "k-omega-peng",
    "sst",
    "sst-2003",
    "k-epsilon",
    "k-epsilon-abid/damped",
    "k-epsilon-abid/undamped",
    "k-epsilon-two-layer/chen-patel",
    "k-epsilon-two-layer/bredberg",
    "v2f/durbin",
    "v2f/n6",
    "zeta-f",
    "earsm-gs-ssg/k-omega",
    "earsm-gs-ssg/k-epsilon",
    "earsm-gs-lrr/k-omega",
    "earsm-gs-lrr/k-epsilon",
    "earsm-wj/k-omega",
    "earsm-wj/k-epsilon",
    "earsm-wj/bsl",
)


@dataclass(frozen=True)
class Runner:
    program: Path
    output: Path
    ranks: int

    def folder(self, name: str, model: str) -> Path:
        return self.output / name / model.replace("/", "-")

    def run(self, case: str, model: str, folder: Path, settings: Iterable[str]) -> dict[str, Any]:
        name, _, variant = model.partition("/")
        choice = f'model = "{name}"' + (f', variant = "{variant}"' if variant else "")
        turbulence = f"turbulence={{{choice}, turbulence_intensity = 0.05, viscosity_ratio = 30}}"
        return self.solve(case, folder, [turbulence, *settings])

    def solve(self, case: str, folder: Path, settings: Iterable[str]) -> dict[str, Any]:
        """Returns the summary. A run that has ended is not run again."""
        summary = folder / "summary.json"
        if not summary.exists() or json.loads(summary.read_text())["status"] == "stopped":
            launcher = ["mpirun", "-n", str(self.ranks)] if self.ranks > 1 else []
            command = [
                *launcher,
                str(self.program),
                "run",
                str(ROOT / "cases" / case),
                "--output",
                str(folder),
            ]
            done = subprocess.run(
                command + [word for setting in settings for word in ("--set", setting)],
                capture_output=True,
                text=True,
                check=False,
            )
            if done.returncode not in (0, 3, 4):
                raise SystemExit(f"{folder}: {done.stderr or done.stdout}")
        result: dict[str, Any] = json.loads(summary.read_text())
        return result


def label(model: str) -> str:
    return ", ".join(f"`{word}`" for word in model.split("/"))


def print_row(cells: Sequence[str]) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def print_header(cells: Sequence[str]) -> None:
    print_row(cells)
    print_row(["---"] * len(cells))
