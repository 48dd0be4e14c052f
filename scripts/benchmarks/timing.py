"""Timing whole commands, which get one thread unless their environment says otherwise."""

import os
import statistics
import subprocess
import time
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path


def execute(
    command: Sequence[str | Path],
    environment: Mapping[str, str] | None = None,
    statuses: Sequence[int] = (0,),
    folder: Path | None = None,
    standard_input: str = "",
) -> str:
    """Returns what the command printed. An empty value unsets a variable."""
    variables = {**os.environ, "OMP_NUM_THREADS": "1", **(environment or {})}
    done = subprocess.run(
        command,
        env={name: value for name, value in variables.items() if value},
        cwd=folder,
        input=standard_input,
        capture_output=True,
        text=True,
        check=False,
    )
    if done.returncode not in statuses:
        raise SystemExit(f"{' '.join(map(str, command))} failed:\n{done.stdout[-2000:]}{done.stderr}")
    return done.stdout


def seconds_of(action: Callable[[], object]) -> float:
    began = time.perf_counter()
    action()
    return time.perf_counter() - began


def alternating_medians(contenders: Sequence[Callable[[], float]], rounds: int) -> list[float]:
    """Taking turns spreads any drift in the machine's speed over all contenders."""
    samples = [[contender() for contender in contenders] for _ in range(rounds)]
    return [statistics.median(column) for column in zip(*samples, strict=True)]
