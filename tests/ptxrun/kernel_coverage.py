"""Lists the kernels of a program that no run under `ptxrun --launched` has launched. Fails if they are many."""

import argparse
import re
import sys
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parents[2] / "scripts"))

from kernel_names import demangle, short_name

LEAST_SHARE = 0.95


def split_kernels(program: Path, record: Path) -> tuple[list[str], list[str]]:
    """The names of those that were launched, and of the others."""
    symbols = {symbol.decode() for symbol in re.findall(rb"\.entry (\w+)", program.read_bytes())}
    launched = symbols & set(record.read_text().split())

    def names(chosen: set[str]) -> list[str]:
        return sorted(map(short_name, demangle(sorted(chosen))))

    return names(launched), names(symbols - launched)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path)
    parser.add_argument("record", type=Path)
    parser.add_argument("--write", type=Path, help="also write the list to this file")
    arguments = parser.parse_args()
    launched, others = split_kernels(arguments.program, arguments.record)
    count = len(launched) + len(others)
    heading = f"{len(launched)} of {count} kernels were launched ({len(launched) / count:.1%}). The others:"
    text = "\n    ".join([heading, *others])
    print(text)
    if arguments.write:
        arguments.write.write_text(text + "\n")
    return 0 if len(launched) >= LEAST_SHARE * count else 1


if __name__ == "__main__":
    sys.exit(main())
