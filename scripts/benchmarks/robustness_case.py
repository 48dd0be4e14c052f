"""What a case of the robustness benchmark consists of, and its case file."""

import json
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

Table = dict[str, Any]
COLD = "-cold"  # after a solver's name: without grid sequencing


@dataclass(frozen=True)
class Tolerance:
    relative: float
    absolute: float = 0.0

    def covers(self, a: float, b: float) -> bool:
        return abs(a - b) <= self.absolute + self.relative * max(abs(a), abs(b))


@dataclass(frozen=True)
class Case:
    name: str
    solvers: str  # one word a run, such as "roe roe-cold jst"
    tables: Table
    # Both are keyed by the name of a force or a measure.
    bands: Mapping[str, tuple[float, float]] = field(default_factory=dict)
    agree: Mapping[str, Tolerance] = field(default_factory=dict)  # between solvers
    data: str | None = None  # the grid's file, within the reference data
    write_grid: Callable[[Path, Path], None] | None = None  # from that file, to the file given second

    def runs(self) -> list["Run"]:
        return [Run(self, word.removesuffix(COLD), word.endswith(COLD)) for word in self.solvers.split()]


@dataclass(frozen=True)
class Run:
    case: Case
    method: str
    cold: bool

    @property
    def name(self) -> str:
        return f"{self.case.name}/{self.method}{COLD * self.cold}"

    def write(self, folder: Path, reference_data: Path | None) -> None:
        case = self.case
        tables = {**case.tables, "solver": {"method": self.method}}
        if self.cold:
            tables["solver"]["sequence_levels"] = 0
        grid = dict(tables.get("grid", {}))
        source = reference_data / case.data if reference_data and case.data else Path()
        if case.write_grid:
            grid["file"] = "grid.xyz"
            case.write_grid(source, folder / grid["file"])
        elif case.data:
            grid["file"] = str(source)
        (folder / "case.toml").write_text(toml({**tables, "grid": grid}))


def near(value: float, share: float) -> tuple[float, float]:
    return value - share * abs(value), value + share * abs(value)


def inline(value: object) -> str:
    if isinstance(value, Mapping):
        return "{ " + ", ".join(f"{key} = {inline(item)}" for key, item in value.items()) + " }"
    if isinstance(value, Sequence) and not isinstance(value, str):
        return "[" + ", ".join(map(inline, value)) + "]"
    return json.dumps(value, ensure_ascii=False)


def toml(tables: Table) -> str:
    return "\n".join(
        f"[{name}]\n" + "".join(f"{key} = {inline(value)}\n" for key, value in table.items())
        for name, table in tables.items()
    )


def boundaries(**types: str | Table) -> Table:
    return {name: {"type": kind} if isinstance(kind, str) else kind for name, kind in types.items()}


def on(boundary: str, quantity: str, **keys: object) -> Table:
    return {"quantity": quantity, "boundary": boundary, **keys}


def probe(name: str, x: float, y: float) -> Table:
    return {"quantity": "probe", "field": name, "at": [x, y]}


def reservoir(pressure_ratio: float, temperature_ratio: float = 1) -> Table:
    return {
        "type": "total-inlet",
        "total_pressure_ratio": pressure_ratio,
        "total_temperature_ratio": temperature_ratio,
    }


def back_pressure(ratio: float) -> Table:
    return {"type": "pressure-outlet", "pressure_ratio": ratio}


def liquid(reynolds: float) -> Table:
    """The tables of a flow at unit density and speed."""
    return {
        "fluid": {"model": "incompressible", "density": 1},
        "reference": {"velocity": 1, "reynolds": reynolds},
    }
