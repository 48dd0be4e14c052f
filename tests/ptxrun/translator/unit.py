"""One kernel of a module, with all that it uses, as a C file."""

import re
from dataclasses import dataclass, field

from function import Function
from syntax import Declaration, Unsupported


@dataclass
class Unit:
    """One C file: a kernel, and the functions and variables that it uses."""

    ptx: str
    code: list[str] = field(default_factory=list)
    symbols: dict[str, str] = field(default_factory=dict)
    variables: list[str] = field(default_factory=list)
    parameters: list[tuple[int, int]] = field(default_factory=list)
    costs: list[list[int]] = field(default_factory=list)
    sites: list[str] = field(default_factory=list)
    shared_bytes: int = 0
    most_threads: int = 1024
    cooperates: bool = False

    def symbol(self, name: str) -> str:
        """The C name of a function of the module, or the address of one of its variables."""
        if name not in self.symbols:
            escaped = re.escape(name)
            if found := re.search(
                rf"\.(entry|func)\s+(\([^)]*\)\s*)?{escaped}\s*(\([^)]*\))?([^;{{]*)\{{", self.ptx
            ):
                self.symbols[name] = f"function{len(self.symbols)}"
                Function(self, found).translate(self.symbols[name])
            elif found := re.search(
                rf"\.(global|const|shared) [^;\n]* {escaped}(\[\d*\])?( =[^;]*)?(?=;)", self.ptx
            ):
                self.symbols[name] = self.place(Declaration.parse(found[0]))
            else:
                raise Unsupported(f"the symbol {name}")
        return self.symbols[name]

    def place(self, variable: Declaration) -> str:
        if variable.space == "shared":
            if variable.size == 0:
                return "STATIC_SHARED"
            offset = self.shared_bytes + -self.shared_bytes % variable.align
            self.shared_bytes = offset + variable.size
            return str(offset)
        address = f"addresses[{len(self.variables)}]"
        initial = "".join(f"\\{byte:o}" for byte in variable.initial)
        self.variables.append(
            f'{{"{variable.name}", {variable.size}, {len(variable.initial)}, "{initial}", &{address}}}'
        )
        return address

    def source(self, name: str) -> str:
        start = self.symbol(name)
        run = start if start.startswith("function") else "0"

        def table(rows: list[tuple[int, int]] | list[list[int]]) -> str:
            return ", ".join("{" + ", ".join(map(str, row)) + "}" for row in rows)

        parameter_bytes = max(map(sum, self.parameters), default=0)
        return f"""
enum {{ STATIC_SHARED = {self.shared_bytes + -self.shared_bytes % 16} }};
static u64 addresses[{len(self.variables)}];
{chr(10).join(self.code)}
static const u32 parameters[][2] = {{{table(self.parameters)}}};
static const u32 costs[][COSTS] = {{{table(self.costs)}}};
static const char* const sites[] = {{{", ".join(self.sites)}}};
static const Variable variables[] = {{{", ".join(self.variables)}}};
const Kernel ptx_kernel = {{
    {run}, {int(self.cooperates)}, {self.most_threads}, STATIC_SHARED, {parameter_bytes},
    {len(self.parameters)}, {len(self.costs)}, {len(self.sites)}, {len(self.variables)},
    parameters, costs, sites, variables}};
"""
