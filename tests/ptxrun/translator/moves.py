"""Instructions that move, load and store. `op_NAME` translates NAME."""

from __future__ import annotations

from typing import TYPE_CHECKING

from formulas import ATOMIC, CACHING, ORDERING
from operands import Operands
from syntax import (
    Instruction,
    c_type,
    fill,
    items,
    width,
)

if TYPE_CHECKING:
    pass


class Moves(Operands):
    def op_mov(self, i: Instruction) -> str:
        kind, (to, source) = i.types[0], map(items, i.operands)
        if len(to) == len(source) == 1:
            return self.write(to[0], kind, self.read(source[0], kind))
        bits = width(kind) // max(len(to), len(source))
        if len(to) == 1:
            parts = (f"(u64){self.read(part, f'b{bits}')} << {n * bits}" for n, part in enumerate(source))
            return self.write(to[0], kind, " | ".join(parts))
        whole = self.read(source[0], kind)
        return " ".join(self.write(part, f"b{bits}", f"{whole} >> {n * bits}") for n, part in enumerate(to))

    def op_cvta(self, i: Instruction) -> str:
        """Only shared addresses differ from generic ones."""
        sign, (a,) = "-" if i.take("to") else "+", self.sources(i)
        is_shared = i.take("global", "const", "local", "param", "shared") == "shared"
        return self.result(i, f"{a} {sign} (u64)t->shared" if is_shared else a)

    def pointer(self, i: Instruction, operand: str, count: int) -> str:
        """Declares p, which points to the `count` values that an instruction reaches."""
        i.take(*ORDERING, *CACHING, "v2", "v4")
        space = i.take("global", "const", "shared", "local", "param").replace("const", "global") or "generic"
        base, _, offset = operand.strip("[]").partition("+")
        address = f"{self.read(base.strip(), 'u32' if space == 'shared' else 'u64')} + {offset or 0}"
        if space != "param" or (self.register(base) and self.header[1] == "entry"):
            access = self.site(i) << 8 | count * width(i.types[0]) // 8 << 1 | (i.name != "ld")
            address = f"ptx_{space}({address}, {access})"
        return f"{c_type(i.types[0])}* p = (void*)({address});"

    def op_ld(self, i: Instruction) -> str:
        to = items(i.operands[0])
        loads = " ".join(self.write(part, i.types[0], f"p[{n}]") for n, part in enumerate(to))
        return f"{{ {self.pointer(i, i.operands[1], len(to))} {loads} }}"

    def op_st(self, i: Instruction) -> str:
        values = items(i.operands[1])
        stores = " ".join(f"p[{n}] = {self.read(part, i.types[0])};" for n, part in enumerate(values))
        return f"{{ {self.pointer(i, i.operands[0], len(values))} {stores} }}"

    def op_atom(self, i: Instruction) -> str:
        kind, (to, address, *operands) = i.types[0], ["_"] * (i.name == "red") + i.operands
        new = fill(
            ATOMIC[i.take(*ATOMIC)], kind, ["old", *(self.read(operand, kind) for operand in operands)]
        )
        pointer = self.pointer(i, address, 1)
        return f"{{ {pointer} {c_type(kind)} old = *p; *p = {new}; {self.write(to, kind, 'old')} }}"

    def op_fence(self, i: Instruction) -> str:
        i.take(*ORDERING)
        return ""

    op_red = op_atom
    op_membar = op_fence
