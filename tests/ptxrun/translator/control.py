"""Instructions that branch, call, or bring threads together. `op_NAME` translates NAME."""

from __future__ import annotations

from typing import TYPE_CHECKING

from formulas import INTEGER, SPECIAL
from operands import Operands
from syntax import (
    Instruction,
    Unsupported,
    c_type,
    fill,
    items,
)

if TYPE_CHECKING:
    pass


class Control(Operands):
    def op_bra(self, i: Instruction) -> str:
        i.take("uni")
        return f"goto {i.operands[0]};"

    def op_brx(self, i: Instruction) -> str:
        i.take("idx", "uni")
        cases = " ".join(
            f"case {n}: goto {label};" for n, label in enumerate(self.jump_tables[i.operands[1]])
        )
        return f"switch ({self.read(i.operands[0], 'u32')}) {{ {cases} }} {self.op_trap(i)}"

    def op_call(self, i: Instruction) -> str:
        i.take("uni")
        (name,) = (operand for operand in i.operands if operand[0] != "(")
        if name == "__assertfail":
            return f'ptx_trap("an assertion failed", {self.site(i)});'
        arguments = [item for operand in i.operands if operand[0] == "(" for item in items(operand)]
        return f"{self.unit.symbol(name)}({', '.join(['t', *arguments])});"

    def op_ret(self, i: Instruction) -> str:
        i.take("uni")
        if i.name == "exit" and self.header[1] != "entry":
            raise Unsupported("exit in a function")
        return "goto end;"

    def op_trap(self, i: Instruction) -> str:
        return f'ptx_trap("trap", {self.site(i)});'

    op_exit = op_ret

    # Threads together

    def exchange(self, i: Instruction, value: str, kind: str) -> str:
        self.unit.cooperates = True
        i.take("sync")
        mask = self.read(i.operands[-1], "u32")
        return f"Exchange all = ptx_exchange({mask}, {value}, {kind}, {self.site(i)});"

    def op_bar(self, i: Instruction) -> str:
        if i.take("warp"):
            return f"{{ {self.exchange(i, '0', 'WARP_BARRIER')} }}"
        self.unit.cooperates = True
        i.take("cta", "aligned")
        if i.take("sync") and i.operands == ["0"]:
            return "ptx_barrier(0);"
        if not i.take("red") or i.operands[1:-1] != ["0"]:
            raise Unsupported(i.text)
        vote = self.read(i.operands[2], "pred")
        how = i.take("popc", "or", "and")
        return self.result(i, f"!ptx_barrier(!{vote})" if how == "and" else f"ptx_barrier({vote})")

    def op_shfl(self, i: Instruction) -> str:
        self.unit.cooperates = True
        i.take("sync")
        to, _, in_range = (name.strip() for name in i.operands[0].partition("|"))
        mode, values = i.take("up", "down", "bfly", "idx"), ", ".join(self.sources(i))
        writes = self.write(to, "b32", "x") + self.write(in_range or "_", "pred", "x >> 32")
        return f"{{ u64 x = shuffle(SHFL_{mode}, t->laneid, {values}, {self.site(i)}); {writes} }}"

    def op_vote(self, i: Instruction) -> str:
        outcomes = {
            "ballot": "yes",
            "any": "yes",
            "all": "yes == all.lanes",
            "uni": "!yes || yes == all.lanes",
        }
        return (
            f"{{ {self.exchange(i, self.read(i.operands[1], 'pred'), 'VOTE')} u32 yes = 0; "
            f"EACH_LANE(all, n) yes |= all.value[n] << n; {self.result(i, outcomes[i.take(*outcomes)])} }}"
        )

    def op_redux(self, i: Instruction) -> str:
        kind, mine = i.types[0], self.sources(i)[0]
        step = fill(
            INTEGER[i.take("add", "min", "max", "and", "or", "xor")],
            kind,
            ["x", f"({c_type(kind)})all.value[n]"],
        )
        return (
            f"{{ {self.exchange(i, mine, 'REDUX')} {c_type(kind)} x = {mine}; "
            f"EACH_LANE(all, n) if (n != t->laneid) x = {step}; {self.result(i, 'x')} }}"
        )

    def op_activemask(self, i: Instruction) -> str:
        """Each thread runs alone, as a GPU may let it."""
        return self.result(i, SPECIAL["%lanemask_eq"])

    op_barrier = op_bar
