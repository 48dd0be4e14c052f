"""Reading and writing the operands of instructions."""

from __future__ import annotations

import math
import re
import struct
from collections import ChainMap
from typing import TYPE_CHECKING

from formulas import SPECIAL
from syntax import (
    Instruction,
    Unsupported,
    c_type,
    literal_bits,
)

if TYPE_CHECKING:
    from unit import Unit


class Operands:
    """The registers and addresses in scope in one function."""

    def __init__(self, unit: Unit, header: re.Match[str]) -> None:
        self.unit = unit
        self.header = header
        self.registers: ChainMap[str, str] = ChainMap()  # their types, by name or by the prefix of a family
        self.addresses: ChainMap[str, str] = ChainMap()
        self.used: list[dict[str, str]] = [{}]  # the registers to declare in each open scope
        self.jump_tables: dict[str, list[str]] = {}
        self.location = ""

    def site(self, i: Instruction) -> int:
        self.unit.sites.append(f'"{i.text[:100]}{self.location}"')
        return len(self.unit.sites) - 1

    def register(self, operand: str) -> tuple[str, str] | None:
        for scope, used in zip(self.registers.maps, self.used, strict=True):
            if kind := scope.get(operand) or scope.get(operand.rstrip("0123456789")):
                name = operand.replace("%", "_") + "_"
                used[name] = kind
                return name, kind
        return None

    def read(self, operand: str, kind: str) -> str:
        if operand[0] == "!":
            return "!" + self.read(operand[1:], kind)
        if register := self.register(operand):
            value, held = register
            if (held[0] == "f") != (kind[0] == "f"):
                value = f"as_{kind}({value})" if kind[0] == "f" else f"bits_{held}({value})"
            return value if c_type(held) == c_type(kind) else f"({c_type(kind)}){value}"
        if operand[0] in "-0123456789":
            bits = literal_bits(operand) % 2**64
            if kind[0] != "f":
                return f"({c_type(kind)}){bits}UL"
            code, size = {"0f": ("<f", 4), "0d": ("<d", 8)}[operand[:2]]
            (number,) = struct.unpack(code, bits.to_bytes(size, "little"))
            return f"({kind})({number.hex()})" if math.isfinite(number) else f"as_f{8 * size}({bits}UL)"
        name, _, offset = operand.partition("+")
        value = SPECIAL.get(name) or self.addresses.get(name) or self.unit.symbol(name)
        if value.startswith("function"):
            raise Unsupported(f"the address of the function {name}")
        return f"({c_type(kind)})({value} + {offset or 0})"

    def write(self, operand: str, kind: str, value: str) -> str:
        if operand == "_":
            return f"(void)({value});"
        if not (register := self.register(operand)):
            raise Unsupported(f"the destination {operand}")
        name, held = register
        value = f"({c_type(kind)})({value})"
        if (held[0] == "f") != (kind[0] == "f"):
            value = f"bits_{kind}({value})" if kind[0] == "f" else f"as_{held}({value})"
        return f"{name} = {value};"

    def sources(self, i: Instruction) -> list[str]:
        return [self.read(operand, i.types[-1]) for operand in i.operands[1:]]

    def result(self, i: Instruction, value: str) -> str:
        return self.write(i.operands[0], i.types[0], value)
