"""Rows of figures with their targets, as a table and as JSON."""

import json
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Literal


@dataclass(frozen=True)
class Target:
    bound: Literal["at least", "at most"]
    ratio: float

    def met_by(self, ratio: float) -> bool:
        return ratio >= self.ratio if self.bound == "at least" else ratio <= self.ratio


@dataclass(frozen=True)
class Row:
    name: str
    unit: str
    vane: float
    other: float | None = None
    ratio: float | None = None
    target: Target | None = None
    note: str = ""

    @property
    def verdict(self) -> str | None:
        if self.target is None or self.ratio is None:
            return None
        return "met" if self.target.met_by(self.ratio) else "missed"


@dataclass(frozen=True)
class Skipped:
    name: str
    note: str
    verdict: str = "skipped"


def speed_up(name: str, unit: str, vane: float, other: float, at_least: float | None, note: str) -> Row:
    target = None if at_least is None else Target("at least", at_least)
    return Row(name, unit, vane, other, other / vane, target, note)


def table_line(
    name: str, vane: str, other: str, unit: str, ratio: str, target: str, verdict: str, note: str
) -> str:
    return f"{name:32}{vane:>9}{other:>9} {unit:9}{ratio:>6}  {target:14}{verdict:9}{note}".rstrip()


def formatted(row: Row | Skipped) -> str:
    if isinstance(row, Skipped):
        return table_line(row.name, "", "", "", "", "", row.verdict, row.note)
    return table_line(
        row.name,
        f"{row.vane:.4g}",
        "" if row.other is None else f"{row.other:.4g}",
        row.unit,
        "" if row.ratio is None else f"{row.ratio:.2f}",
        "" if row.target is None else f"{row.target.bound} {row.target.ratio:g}",
        row.verdict or "",
        row.note,
    )


class Report:
    """Gives out each row at once, so that an interrupted run keeps what it has measured."""

    def __init__(self, json_file: Path | None) -> None:
        self.json_file = json_file
        self.records: list[dict[str, object]] = []
        self.save()
        print(table_line("", "Vane", "other", "", "ratio", "target", "", ""), flush=True)

    def add(self, row: Row | Skipped) -> None:
        print(formatted(row), flush=True)
        self.records.append({**asdict(row), "verdict": row.verdict})
        self.save()

    def save(self) -> None:
        if self.json_file:
            self.json_file.write_text(json.dumps(self.records, indent=2) + "\n")
