"""The C for each plain PTX operation."""

SPECIAL = {
    **{f"%{r}.{x}": f"t->{r}[{n}]" for r in ("tid", "ntid", "ctaid", "nctaid") for n, x in enumerate("xyz")},
    "%laneid": "t->laneid",
    "%lanemask_eq": "(1U << t->laneid)",
    "%lanemask_lt": "((1U << t->laneid) - 1)",
    "%lanemask_le": "((2U << t->laneid) - 1)",
    "%lanemask_gt": "(-2U << t->laneid)",
    "%lanemask_ge": "(-1U << t->laneid)",
    "WARP_SZ": "32",
}
ROUNDING = {"rn": 0, "rm": 1, "rp": 2, "rz": 3}
TO_WHOLE = {"rni": "rint", "rmi": "floor", "rpi": "ceil", "rzi": "trunc"}
# Threads take turns and there is no cache, so these change nothing.
ORDERING = ("volatile", "weak", "relaxed", "acquire", "release", "acq_rel", "sc", "cta", "gpu", "gl", "sys")
CACHING = ("nc", "ca", "cg", "cs", "lu", "cv", "wb", "wt")

# Formulas in the operands a, b and c. F is the suffix of a float function, and W the width in bits.
FLOAT = {
    "add": "{a} + {b}",
    "sub": "{a} - {b}",
    "mul": "{a} * {b}",
    "div": "{a} / {b}",
    "fma": "__builtin_fma{F}({a}, {b}, {c})",
    "neg": "-{a}",
    "abs": "__builtin_fabs{F}({a})",
    "min": "least({a}, {b})",
    "max": "greatest({a}, {b})",
    "copysign": "__builtin_copysign{F}({b}, {a})",
    "rcp": "1 / {a}",
    "sqrt": "__builtin_sqrt{F}({a})",
    "rsqrt": "1 / __builtin_sqrt({a})",
    "ex2": "__builtin_exp2f({a})",
    "lg2": "__builtin_log2f({a})",
    "sin": "__builtin_sinf({a})",
    "cos": "__builtin_cosf({a})",
    "tanh": "__builtin_tanhf({a})",
}
INTEGER = {
    "add": "{a} + {b}",
    "sub": "{a} - {b}",
    "neg": "-{a}",
    "abs": "{a} < 0 ? -{a} : {a}",
    "min": "{a} < {b} ? {a} : {b}",
    "max": "{a} > {b} ? {a} : {b}",
    "and": "{a} & {b}",
    "or": "{a} | {b}",
    "xor": "{a} ^ {b}",
    "not": "~{a}",
    "popc": "__builtin_popcountl({a})",
    "clz": "{a} ? __builtin_clzl({a}) - (64 - {W}) : {W}",
    "brev": "bit_reverse({a}, {W})",
    "prmt": "permute((u64){b} << 32 | {a}, {c})",
}
ATOMIC = {"exch": "{b}", "cas": "{a} == {b} ? {c} : {a}", "inc": "{a} >= {b} ? 0 : {a} + 1"}
ATOMIC |= {name: INTEGER[name] for name in ("add", "min", "max", "and", "or", "xor")}
COMPARE = {
    **{
        name: f"{{a}} {sign} {{b}}"
        for names, sign in {
            "eq": "==",
            "neu": "!=",
            "lt lo": "<",
            "le ls": "<=",
            "gt hi": ">",
            "ge hs": ">=",
        }.items()
        for name in names.split()
    },
    "ne": "{a} < {b} || {a} > {b}",
    "equ": "!({a} < {b} || {a} > {b})",
    "ltu": "!({a} >= {b})",
    "leu": "!({a} > {b})",
    "gtu": "!({a} <= {b})",
    "geu": "!({a} < {b})",
    "num": "!__builtin_isunordered({a}, {b})",
    "nan": "__builtin_isunordered({a}, {b})",
}
