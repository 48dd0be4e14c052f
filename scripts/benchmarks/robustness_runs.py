"""Solving the robustness benchmark's runs, each on one thread."""

import json
import os
import shutil
import subprocess
import time
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from itertools import groupby, islice
from pathlib import Path

from robustness_case import Run
from robustness_verdicts import Result, Verdict, judge

TIME_LIMIT = 900  # seconds, for a run that hangs


@dataclass(frozen=True)
class Runner:
    vane: Path
    output: Path
    reference_data: Path | None
    settings: Sequence[str] = ()

    def has_data_for(self, run: Run) -> bool:
        data = run.case.data
        return data is None or (self.reference_data is not None and (self.reference_data / data).is_file())

    def launch(self, run: Run, command: str) -> tuple[int, str]:
        """Returns the exit status and the error output."""
        folder = self.output / run.name
        folder.mkdir(parents=True, exist_ok=True)
        run.write(folder, self.reference_data)
        arguments: list[str | Path] = [
            self.vane,
            command,
            folder,
            *(f"--set={entry}" for entry in self.settings),
        ]
        if command == "run":
            shutil.rmtree(folder / "output", ignore_errors=True)
            arguments += ["--output", folder / "output"]
        with open(folder / f"{command}.log", "w") as log:
            try:
                done = subprocess.run(
                    arguments,
                    env={**os.environ, "OMP_NUM_THREADS": "1"},
                    stdout=log,
                    stderr=subprocess.PIPE,
                    text=True,
                    timeout=TIME_LIMIT,
                    check=False,
                )
            except subprocess.TimeoutExpired:
                return 1, f"still running after {TIME_LIMIT} s"
            log.write(done.stderr)
        return done.returncode, done.stderr.strip()

    def solve(self, run: Run) -> Result:
        began = time.perf_counter()
        status, error = self.launch(run, "run")
        seconds = time.perf_counter() - began
        file = self.output / run.name / "output/summary.json"
        if not file.is_file():
            return Result(run, status, seconds=seconds, error=error or f"exit status {status}")
        summary = json.loads(file.read_text())
        return Result(
            run,
            status,
            converged=status == 0 and summary["status"] == "converged",
            iterations=summary["iterations"],
            seconds=seconds,
            values={**(summary.get("forces") or {}), **(summary.get("measures") or {})},
            message=summary.get("message", ""),
            warnings=summary.get("warnings", []),
        )

    def verdicts(self, runs: Sequence[Run], jobs: int) -> Iterator[Verdict]:
        """In order, as soon as all the runs of a case have ended."""
        pool = ThreadPoolExecutor(jobs)
        try:
            results = pool.map(self.solve, runs)
            for _, group in groupby(runs, lambda run: run.case.name):
                yield from judge(list(islice(results, len(list(group)))))
        finally:
            pool.shutdown(cancel_futures=True)
