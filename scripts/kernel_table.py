"""Tabulates the registers, spills and stack of every CUDA kernel, and fails if a hot one spills."""

import argparse
import re
from dataclasses import dataclass
from pathlib import Path

from kernel_names import demangle, short_name

# These run once for each grid. Every other kernel is hot.
COLD = ("find_wall_distance", "refine")

ENTRY = re.compile(
    r"Compiling entry function '(?P<name>\w+)' for '(?P<target>\w+)'.*?"
    r"(?P<stack>\d+) bytes stack frame, (?P<stores>\d+) bytes spill stores, (?P<loads>\d+) bytes spill loads.*?"
    r"Used (?P<registers>\d+) registers",
    re.DOTALL,
)


@dataclass(frozen=True, order=True)
class Kernel:
    name: str
    target: str
    registers: int
    spilled: int
    stack: int

    @property
    def is_hot(self) -> bool:
        return not self.name.startswith(COLD)


def read_report(path: Path) -> list[Kernel]:
    entries = list(ENTRY.finditer(path.read_text()))
    names = demangle([entry["name"] for entry in entries])
    return [
        Kernel(
            short_name(name),
            entry["target"],
            int(entry["registers"]),
            max(int(entry["stores"]), int(entry["loads"])),
            int(entry["stack"]),
        )
        for entry, name in zip(entries, names, strict=True)
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, help="the folder of a cuda build")
    parser.add_argument("--brief", action="store_true", help="list only the kernels that spill")
    arguments = parser.parse_args()

    reports = (arguments.build / "kernels").rglob("*.ptxas")
    kernels = sorted(kernel for report in reports for kernel in read_report(report))
    if not kernels:
        raise SystemExit(f"{arguments.build} holds no reports of ptxas; run scripts/build-cuda")
    print(f"{'target':8}{'registers':>10}{'spills':>8}{'stack':>7}  kernel (spills and stack in bytes)")
    for k in kernels:
        if k.spilled > 0 or not arguments.brief:
            print(f"{k.target:8}{k.registers:10}{k.spilled:8}{k.stack:7}  {k.name}")
    for target in sorted({k.target for k in kernels}):
        chosen = [k for k in kernels if k.target == target]
        print(f"{target}: {len(chosen)} kernels, with at most {max(k.registers for k in chosen)} registers")
    if spilling := sum(k.is_hot and k.spilled > 0 for k in kernels):
        raise SystemExit(f"{spilling} hot kernel(s) spill registers")


if __name__ == "__main__":
    main()
