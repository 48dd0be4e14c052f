"""Instructions that compute. `op_NAME` translates NAME."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

from formulas import COMPARE, FLOAT, INTEGER, ROUNDING, TO_WHOLE
from operands import Operands
from syntax import (
    Instruction,
    Unsupported,
    fill,
    width,
)

if TYPE_CHECKING:
    pass


class Arithmetic(Operands):
    def rounded(self, i: Instruction, formula: str) -> str:
        """A result in floating point, with its modifiers."""
        to, kind, values = i.types[0], i.types[-1], self.sources(i)
        mode = ROUNDING[i.take(*ROUNDING) or "rn"]
        if i.take("ftz"):
            if to == kind == "f64":  # rcp and rsqrt, which then see and give only the upper word
                values, formula = [f"upper_half({values[0]})"], f"upper_half({formula})"
            values = [f"flush_{kind}({value})" if kind[0] == "f" else value for value in values]
            formula = f"flush_{to}({formula})"
        if i.take("sat"):
            formula = f"saturate({formula})"
        if mode == 0:
            return self.result(i, fill(formula, kind, values))
        held = ", ".join(f"{name} = {value}" for name, value in zip("abc", values, strict=False))
        return (
            f"{{ volatile {kind} {held}; set_rounding({mode}); "
            f"volatile {to} d = {fill(formula, kind, list('abc'))}; set_rounding(0); {self.result(i, 'd')} }}"
        )

    def floating(self, i: Instruction) -> str:
        i.take("approx", "full")
        if len(i.operands) - 1 != len(set(re.findall(r"\{[abc]\}", FLOAT[i.name]))):
            raise Unsupported(i.text)
        return self.rounded(i, FLOAT[i.name])

    def integer(self, i: Instruction) -> str:
        if "cc" in i.modifiers:
            return self.with_carry(i, *self.sources(i))
        formula = "!{a}" if (i.name, i.types[0]) == ("not", "pred") else INTEGER[i.name]
        return self.result(i, fill(formula, i.types[0], self.sources(i)))

    def with_carry(self, i: Instruction, a: str, b: str) -> str:
        bits, sign = width(i.types[0]), "-" if i.name.startswith("sub") else "+"
        total = f"(__int128)(u{bits})({a}) {sign} (u{bits})({b})" + f" {sign} carry" * i.name.endswith("c")
        keep = f"carry = total >> {bits} & 1;" if i.take("cc") else ""
        return f"{{ __int128 total = {total}; {self.result(i, 'total')} {keep} }}"

    def op_addc(self, i: Instruction) -> str:
        return self.with_carry(i, *self.sources(i))

    def op_mul(self, i: Instruction) -> str:
        kind, part = i.types[0], i.take("lo", "hi", "wide")
        a, b = (self.read(operand, kind) for operand in i.operands[1:3])
        wide = f"{kind[0]}{2 * width(kind)}".replace("s128", "__int128").replace("u128", "unsigned __int128")
        product = {
            "lo": f"{a} * {b}",
            "hi": f"({wide}){a} * {b} >> {width(kind)}",
            "wide": f"({wide}){a} * {b}",
        }[part]
        kind = wide if part == "wide" else kind
        addend = self.read(i.operands[3], kind) if i.name != "mul" else "0"
        if i.name == "madc" or "cc" in i.modifiers:
            return self.with_carry(i, product, addend)
        return self.write(i.operands[0], kind, f"({product}) + {addend}")

    def op_div(self, i: Instruction) -> str:
        a, b = self.sources(i)
        value, by_minus_one = (f"{a} / {b}", f"-{a}") if i.name == "div" else (f"{a} % {b}", "0")
        if i.types[0][0] == "s":  # the host would trap on the most negative number
            value = f"{b} == -1 ? {by_minus_one} : {value}"
        return f'if ({b} == 0) ptx_trap("integer division by zero", {self.site(i)}); {self.result(i, value)}'

    def op_shl(self, i: Instruction) -> str:
        kind = i.types[0]
        a, by = self.read(i.operands[1], kind), self.read(i.operands[2], "u32")
        beyond = f"{a} >> {width(kind) - 1}" if kind[0] == "s" else "0"
        return self.result(
            i, f"{by} < {width(kind)} ? {a} {'<<' if i.name == 'shl' else '>>'} {by} : {beyond}"
        )

    def op_shf(self, i: Instruction) -> str:
        low, high, by = self.sources(i)
        by = f"({by} & 31)" if i.take("wrap", "clamp") == "wrap" else f"({by} < 32 ? {by} : 32)"
        both = f"((u64){high} << 32 | {low})"
        return self.result(i, f"{both} << {by} >> 32" if i.take("l", "r") == "l" else f"{both} >> {by}")

    def op_bfe(self, i: Instruction) -> str:
        kind = i.types[0]
        values = [self.read(operand, kind) for operand in i.operands[1:-2]]
        values += [f"(u8){self.read(operand, 'u32')}" for operand in i.operands[-2:]] + [str(width(kind))]
        if i.name == "bfi":
            return self.result(i, f"bit_insert({', '.join(values)})")
        return self.result(i, f"bit_field({', '.join(values)}, {int(kind[0] == 's')})")

    def op_bfind(self, i: Instruction) -> str:
        (a,) = self.sources(i)
        a = f"({a} < 0 ? ~{a} : {a})"
        zeros = f"__builtin_clzl({a})"
        place = f"{zeros} - {64 - width(i.types[0])}" if i.take("shiftamt") else f"63 - {zeros}"
        return self.write(i.operands[0], "u32", f"{a} ? {place} : -1")

    def op_setp(self, i: Instruction) -> str:
        kind = i.types[0]
        values = [self.read(operand, kind) for operand in i.operands[1:3]]
        if i.take("ftz"):
            values = [f"flush_{kind}({value})" for value in values]
        return self.write(i.operands[0], "pred", fill(COMPARE[i.take(*COMPARE)], kind, values))

    def op_selp(self, i: Instruction) -> str:
        a, b = (self.read(operand, i.types[0]) for operand in i.operands[1:3])
        return self.result(i, f"{self.read(i.operands[3], 'pred')} ? {a} : {b}")

    def op_cvt(self, i: Instruction) -> str:
        if len(i.types) != 2:
            raise Unsupported(i.text)
        to, kind = i.types
        whole = i.take(*TO_WHOLE)
        formula = f"__builtin_{TO_WHOLE[whole]}{{F}}({{a}})" if whole else "{a}"
        if to[0] == "f":
            return self.rounded(i, f"({to}){formula}")
        (a,) = self.sources(i)
        if kind[0] != "f":
            return self.result(i, a)
        a = f"flush_f32({a})" if i.take("ftz") else a
        bits = width(to)
        low, end = (-(2 ** (bits - 1)), 2 ** (bits - 1)) if to[0] == "s" else (0, 2**bits)
        nan = 2 ** (bits - 1) if kind == "f64" or bits == 64 else 0
        clamped = f"x != x ? {nan}UL : x <= {low}.0 ? {low % 2**64}UL : x >= {end}.0 ? {end - 1}UL : ({to})x"
        return f"{{ f64 x = {fill(formula, kind, [a])}; {self.result(i, clamped)} }}"

    op_subc = op_addc
    op_mad = op_madc = op_mul
    op_rem = op_div
    op_shr = op_shl
    op_bfi = op_bfe
