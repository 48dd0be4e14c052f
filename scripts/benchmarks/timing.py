"""Timing whole commands on one core."""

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
) -> str:
    """Returns what the command printed."""
    one_thread = {**os.environ, "OMP_NUM_THREADS": "1", **(environment or {})}
    done = subprocess.run(command, env=one_thread, capture_output=True, text=True, check=False)
    if done.returncode not in statuses:
        raise SystemExit(f"{command[0]} failed:\n{done.stdout[-2000:]}{done.stderr}")
    return done.stdout


def seconds_of(action: Callable[[], object]) -> float:
    began = time.perf_counter()
    action()
    return time.perf_counter() - began


def alternating_medians(contenders: Sequence[Callable[[], float]], rounds: int) -> list[float]:
    """Taking turns spreads any drift in the machine's speed over all contenders."""
    samples = [[contender() for contender in contenders] for _ in range(rounds)]
    return [statistics.median(column) for column in zip(*samples, strict=True)]


def iterations_to_settle(history: Sequence[float], tolerance: float) -> int:
    """The first iteration, counted from 1, from which the history stays within a fraction of its last value."""
    unsettled = [n for n, value in enumerate(history, 1) if abs(value / history[-1] - 1) > tolerance]
    return max(unsettled, default=0) + 1
