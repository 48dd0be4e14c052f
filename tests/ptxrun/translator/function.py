"""The statements of one function, and the cost of its basic blocks."""

from __future__ import annotations

import math
import re
from pathlib import Path
from typing import TYPE_CHECKING

from arithmetic import Arithmetic
from control import Control
from formulas import FLOAT, INTEGER
from moves import Moves
from syntax import (
    NAME,
    OPERAND,
    STATEMENT,
    TYPE,
    Declaration,
    Instruction,
    Unsupported,
    c_type,
    items,
)

if TYPE_CHECKING:
    from unit import Unit

FP64, FP64_DIVIDE, FP32, OTHER, TRIPS = range(5)


class Function(Arithmetic, Moves, Control):
    """Registers become C variables, and each instruction a statement."""

    def __init__(self, unit: Unit, header: re.Match[str]) -> None:
        super().__init__(unit, header)
        self.cost: list[int] | None = None  # of the basic block being translated
        self.depth: dict[str, int] = {}  # how many loads each register has waited for in that block

    def translate(self, c_name: str) -> None:
        kind, results, parameters, directives = self.header.groups("")
        arguments = ["u8* parameters"] if kind == "entry" else []
        for declared in map(Declaration.parse, items(results) + items(parameters)):
            if kind == "entry":
                end = max(map(sum, self.unit.parameters), default=0)
                self.unit.parameters.append((end + -end % declared.align, declared.size))
                self.addresses[declared.name] = f"(u64)(parameters + {self.unit.parameters[-1][0]})"
            else:
                self.addresses[declared.name] = f"(u64)argument{len(arguments)}"
                arguments.append(f"u8* argument{len(arguments)}")
        for directive, values in re.findall(r"\.(\w+)([\d,\s]*)", directives):
            if directive == "maxntid":
                self.unit.most_threads = math.prod(map(int, items(values)))
            elif directive not in ("minnctapersm", "maxnreg", "noreturn"):
                raise Unsupported(directive)
        signature = f"static void {c_name}({', '.join(['Thread* t', *arguments])})"
        self.unit.code.append(signature + ";")
        body, _ = self.scope(self.header.end())
        start = "u32* const visits = t->visits; u8* const frame = t->local_top; u32 carry = 0;"
        self.unit.code.append(f"{signature} {{\n{start}\n{body}\nend: t->local_top = frame;\n}}")

    def scope(self, at: int) -> tuple[str, int]:
        """Translates up to the closing brace, and returns the position after it too."""
        self.registers, self.addresses = self.registers.new_child(), self.addresses.new_child()
        self.used.insert(0, {})
        lines, label = [], ""
        while (found := STATEMENT.match(self.unit.ptx, at)) and found[1] != "}":
            text, at = " ".join(found[1].rstrip(";").split()), found.end()
            if text == "{":
                inner, at = self.scope(at)
                lines.append(inner)
            elif text.endswith(":"):
                label, self.cost = text[:-1], None
                lines.append(f"{text};")
            elif text.startswith(".branchtargets"):
                self.jump_tables[label] = items(text.partition(" ")[2])
            elif text.startswith("."):
                lines.append(self.directive(text))
            else:
                lines.append(self.instruction(text))
        assert found, "a brace is not closed"
        self.registers, self.addresses = self.registers.parents, self.addresses.parents
        declared = "".join(f"{c_type(kind)} {name}; " for name, kind in self.used.pop(0).items())
        return "{ " + declared + "\n".join(lines) + " }", found.end()

    def directive(self, text: str) -> str:
        if found := re.fullmatch(r"\.reg ?\.(\w+) (.*)", text):
            if not TYPE.fullmatch(found[1]):
                raise Unsupported(text)
            self.registers.update({name.partition("<")[0]: found[1] for name in items(found[2])})
        elif found := re.match(r"\.loc (\d+) (\d+)", text):
            file = re.search(rf'\.file\s+{found[1]} "([^"]*)"', self.unit.ptx[self.unit.ptx.find(".file") :])
            self.location = f" ({Path(file[1]).name}:{found[2]})" if file else ""
        elif not text.startswith(".pragma"):
            declared = Declaration.parse(text)
            if declared.space == "param":
                self.addresses[declared.name] = f"(u64){declared.name}"
                return f"_Alignas(16) u8 {declared.name}[{declared.size}];"
            if declared.space == "local":
                self.addresses[declared.name] = name = f"local{len(self.addresses)}"
                return f"const u64 {name} = ptx_push_local({declared.size});"
            self.addresses[declared.name] = self.unit.place(declared)
        return ""

    def instruction(self, text: str) -> str:
        found = re.fullmatch(rf"(?:@(!?{NAME}) )?([\w.:]+) ?(.*)", text)
        if not found:
            raise Unsupported(text)
        name, *words = found[2].split(".")
        types = [word for word in words if TYPE.fullmatch(word)]
        operands = [operand.strip() for operand in OPERAND.findall(found[3])]
        i = Instruction(text, name, types, [word for word in words if word not in types], operands)
        visit = self.count(i)
        if types and types[-1][0] == "f" and name in FLOAT:
            code = self.floating(i)
        elif handler := getattr(self, f"op_{name}", None):
            code = handler(i)
        elif types and name in INTEGER:
            code = self.integer(i)
        else:
            raise Unsupported(text)
        if i.modifiers:
            raise Unsupported(f".{i.modifiers[0]} in {text}")
        return visit + (f"if ({self.read(found[1], 'pred')}) {{ {code} }}" if found[1] else code)

    def count(self, i: Instruction) -> str:
        """Adds an instruction to its basic block's costs. Moves and parameters are free in machine code."""
        visit = ""
        if self.cost is None:
            visit, self.cost, self.depth = f"++visits[{len(self.unit.costs)}]; ", [0] * 5, {}
            self.unit.costs.append(self.cost)
        is_arithmetic = i.name in FLOAT or i.name in ("setp", "cvt")
        if is_arithmetic and "f64" in i.types:
            self.cost[FP64_DIVIDE if i.name in ("div", "rcp", "sqrt") and "rn" in i.modifiers else FP64] += 1
        elif is_arithmetic and "f32" in i.types:
            self.cost[FP32] += 1
        elif i.name not in ("mov", "cvta") and "param" not in i.modifiers:
            self.cost[OTHER] += 1
        written, *sources = [re.findall(NAME, operand) for operand in i.operands] or [[]]
        depth = max((self.depth.get(name, 0) for source in sources for name in source), default=0)
        if i.name in ("ld", "st", "atom") and not {"param", "shared", "local", "const"} & set(i.modifiers):
            # A load cannot pass a store, which might be to the same place.
            depth = max(depth, self.depth.get("memory", 0)) + (i.name != "st")
            written = ["memory"] if i.name == "st" else written
        self.depth.update(dict.fromkeys(written, depth))
        self.cost[TRIPS] = max(self.cost[TRIPS], depth)
        if i.name in ("bra", "brx", "ret", "exit", "bar", "barrier"):
            self.cost = None
        return visit
