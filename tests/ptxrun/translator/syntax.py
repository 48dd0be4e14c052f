"""The pieces of PTX's text."""

import re
from dataclasses import dataclass

TYPE = re.compile(r"[bus](8|16|32|64)|f32|f64|pred")
NAME = r"[%$\w]+"
DECLARATION = re.compile(
    rf"\.(?P<space>global|const|shared|local|param)\s+(\.align\s+(?P<align>\d+)\s+)?\.(?P<type>\w+)\s+"
    rf"(\.ptr\s+(\.(global|const|shared|local)\s+)?\.align\s+\d+\s+)?"
    rf"(?P<name>{NAME})(\[(?P<count>\d*)\])?(\s*=\s*\{{?(?P<initial>[^}}]*)\}}?)?\s*$"
)
STATEMENT = re.compile(rf"\s*([{{}}]|{NAME}:(?!:)|\.loc\s[^\n]*|[^;]+;)")
OPERAND = re.compile(r"\{[^}]*\}|\([^)]*\)|\[[^\]]*\]|[^,\s][^,]*")


class Unsupported(Exception):
    pass


def width(kind: str) -> int:
    return 8 if kind == "pred" else int(kind[1:])


def c_type(kind: str) -> str:
    return "_Bool" if kind == "pred" else kind.replace("b", "u")


def fill(formula: str, kind: str, values: list[str]) -> str:
    return formula.format(**dict(zip("abc", values, strict=False)), F="f" * (kind == "f32"), W=width(kind))


def items(group: str) -> list[str]:
    """The members of {a, b} or (a, b), or a lone operand."""
    return [item.strip() for item in group.strip("{}() \n").split(",") if item.strip()]


def literal_bits(text: str) -> int:
    return int(text[2:], 16) if text[:2] in ("0f", "0d") else int(text.rstrip("U"), 0)


@dataclass(frozen=True)
class Declaration:
    space: str
    name: str
    size: int
    align: int
    initial: bytes

    @staticmethod
    def parse(text: str) -> "Declaration":
        found = DECLARATION.search(text)
        if not found or not TYPE.fullmatch(found["type"]) or re.search(r"[(_$]", found["initial"] or ""):
            raise Unsupported(text[:200])
        each = width(found["type"]) // 8
        values = (literal_bits(value) % 256**each for value in items(found["initial"] or ""))
        count = 1 if found["count"] is None else int(found["count"] or 0)
        initial = b"".join(value.to_bytes(each, "little") for value in values)
        return Declaration(found["space"], found["name"], each * count, int(found["align"] or each), initial)


@dataclass
class Instruction:
    text: str
    name: str
    types: list[str]
    modifiers: list[str]
    operands: list[str]

    def take(self, *choices: str) -> str:
        """Uses up those modifiers, and returns the first that was there. Any left over is an error."""
        taken = [modifier for modifier in self.modifiers if modifier in choices]
        self.modifiers = [modifier for modifier in self.modifiers if modifier not in choices]
        return taken[0] if taken else ""
