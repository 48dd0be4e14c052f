"""Runs the CUDA build under the runner, and the cpu build beside it."""

import os
import subprocess
from pathlib import Path

import numpy as np
from harness import VANE, command, datasets

PTXRUN = Path(__file__).with_name("ptxrun")
CPU = os.environ["VANE_CPU"]


def execute(*arguments, options=(), ranks=1, program=VANE):
    """`options` are the runner's; with None it is not used."""
    runner = [] if options is None else [PTXRUN, *options, "--"]
    first, *rest = *runner, program, *arguments
    return subprocess.run(
        command(*rest, ranks=ranks, program=first), capture_output=True, text=True, timeout=1500
    )


def fields_after(case, output, resumes=False, **how):
    """All that the checkpoint holds of the flow and the droplets."""
    for flags in (["--set", "solver.max_iterations=1"], ["--resume"]) if resumes else ([],):
        done = execute("run", case, "--output", output, *flags, **how)
        assert done.returncode in (0, 4), done.stdout + done.stderr
    stored = datasets(output / "checkpoint.h5")
    return {
        name: values for name, values in stored.items() if name.startswith(("blocks/", "memory/", "spray/"))
    }


def assert_same_bits(one, other):
    assert one.keys() == other.keys()
    assert [name for name in one if not np.array_equal(one[name], other[name])] == []
