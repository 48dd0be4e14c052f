"""What the command line sets."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from report import Row, Skipped

Rows = Iterator[Row | Skipped]


@dataclass(frozen=True)
class Options:
    rounds: int
    long_rounds: int
    large_rounds: int
    small_refine: float
    large_refine: float
    cfl3d: Path | None
    reference_data: Path | None
    scratch: Path
