"""The default threads against one thread, while other programs keep cores busy."""

import os
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import partial

from options import Options, Rows
from report import Row, Target
from timing import alternating_medians, seconds_of
from vane_case import ROOT, VaneCase, diffuser


@contextmanager
def spinning(count: int) -> Iterator[None]:
    programs = [subprocess.Popen([sys.executable, "-c", "while True: pass"]) for _ in range(count)]
    try:
        yield
    finally:
        for program in programs:
            program.kill()
            program.wait()


def under_load(options: Options) -> Rows:
    cores = len(os.sched_getaffinity(0))
    cases = {
        "plate": (VaneCase(ROOT / "cases/flat-plate", (), options.scratch / "vane"), 100),
        "diffuser": (diffuser(options.small_refine / 2, options.scratch), 30),
    }
    for name, (case, iterations) in cases.items():
        runs = [partial(seconds_of, partial(replace(case, threads=n).run, iterations)) for n in (None, 1)]
        for load in (0, cores // 2, cores, 2 * cores):
            with spinning(load):
                default, one = alternating_medians(runs, options.long_rounds)
            note = f"default threads / one thread, on {cores} cores"
            yield Row(
                f"{name} beside {load} busy", "s", default, one, default / one, Target("at most", 1.5), note
            )
