"""Readable names for kernels, from the symbols that a compiler gives them."""

import re
import subprocess
from collections.abc import Sequence


def demangle(symbols: Sequence[str]) -> list[str]:
    command = ["c++filt", "--no-recurse-limit"]
    done = subprocess.run(command, input="\n".join(symbols), capture_output=True, text=True, check=True)
    return done.stdout.splitlines()


def short_name(demangled: str) -> str:
    """The function that launches a kernel, with its template arguments, and the kernel's number in it."""
    text = re.sub(r"vane::|\(anonymous namespace\)::|_GLOBAL__N_\w+::| ", "", demangled)
    while (flat := re.sub(r"\([^()]*\)(const(?=::))?", "", text)) != text:
        text = flat
    end = text.find("::{lambda")
    if end < 0:
        return re.sub(r"^void", "", text).partition("<")[0]
    start, depth = end, 0
    while depth > 0 or text[start - 1] not in ",<":
        start -= 1
        depth += {">": 1, "<": -1}.get(text[start], 0)
    number: str = re.findall(r"#\d+", text[end:])[0]
    return re.sub(r"^void", "", text[start:end]) + " " + number
