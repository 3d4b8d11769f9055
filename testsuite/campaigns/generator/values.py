"""Typed expressions that carry a bound on their size, so that no program is undefined.

Signed arithmetic never overflows. Where the flags let GCC regroup or contract floating-point
arithmetic (`exact`), floats hold small whole numbers, for which every grouping gives one result.
"""

import math
from dataclasses import dataclass

from .choices import Scope


@dataclass(frozen=True)
class Type:
    name: str
    bits: int
    signed: bool
    floating: bool = False

    @property
    def wraps(self) -> bool:
        return not self.signed and self.bits >= 32

    @property
    def promoted(self) -> "Type":
        return I32 if self.bits < 32 else self

    @property
    def largest(self) -> float:
        return 2.0 ** (self.bits - self.signed)


I8, U8 = Type("i8", 8, True), Type("u8", 8, False)
I16, U16 = Type("i16", 16, True), Type("u16", 16, False)
I32, U32 = Type("i32", 32, True), Type("u32", 32, False)
I64, U64 = Type("i64", 64, True), Type("u64", 64, False)
F32, F64 = Type("f32", 32, True, True), Type("f64", 64, True, True)


@dataclass(frozen=True)
class Value:
    text: str
    type: Type
    bound: float


class Arithmetic:
    """Builds C expressions. The `spell` methods are all that another language changes."""

    def __init__(self, exact: bool) -> None:
        self.exact = exact
        self.uses_errno = False

    def spell_constant(self, number: float, type_: Type) -> str:
        suffix = {F32: "f", U32: "u", I64: "l", U64: "ul"}.get(type_, "")
        text = f"{float(number) if type_.floating else int(number)}{suffix}"
        return f"({text})" if number < 0 else text

    def spell_cast(self, text: str, type_: Type) -> str:
        return f"({type_.name}){text}"

    def spell_binary(self, operator: str, left: str, right: str, type_: Type) -> str:
        if operator not in ("min", "max"):
            return f"({left} {operator} {right})"
        return f"{operator}_{type_.name}({left}, {right})"

    def spell_call(self, function: str, arguments: list[str], type_: Type) -> str:
        return f"__builtin_{function}{'f' if type_ == F32 else ''}({', '.join(arguments)})"

    def spell_select(self, condition: str, then: str, otherwise: str) -> str:
        return f"({condition} ? {then} : {otherwise})"

    def limit(self, type_: Type) -> float:
        """The largest size that arithmetic in TYPE may reach."""
        if type_.floating:
            return (2.0**18 if type_ == F32 else 2.0**30) if self.exact else math.inf
        return math.inf if type_.wraps else type_.promoted.largest / 2

    def data_bound(self, type_: Type) -> float:
        """The largest element that harness.c puts in an array."""
        if type_.floating:
            return 8 if self.exact else math.inf
        return 1000 if type_ in (I32, I64) else type_.largest

    def data_kind(self, type_: Type) -> str:
        return type_.name.upper() + ("_WHOLE" if type_.floating and self.exact else "")

    def constant(self, number: float, type_: Type) -> Value:
        type_ = type_.promoted
        number = abs(number) if type_.wraps else number
        return Value(self.spell_constant(number, type_), type_, max(abs(number), 1))

    def within(self, value: Value, bound: float) -> Value:
        """VALUE, or its remainder if it may be larger than BOUND."""
        if value.bound <= bound:
            return value
        modulus = int(min(bound, 251))
        whole = self.convert(value, I32) if value.type.floating else value
        divisor = self.spell_constant(modulus, whole.type.promoted)
        text = self.spell_binary("%", whole.text, divisor, whole.type)
        return self.convert(Value(text, whole.type.promoted, modulus), value.type.promoted)

    def convert(self, value: Value, type_: Type) -> Value:
        if value.type == type_:
            return value
        if type_.floating:
            value = self.within(value, self.limit(type_))
            bound = value.bound if self.exact else math.inf
            return Value(self.spell_cast(value.text, type_), type_, bound)
        if value.type.floating:
            if not self.exact:
                sign = self.spell_select(f"{value.text} > 1", "3", "2")
                return self.convert(Value(sign, I32, 3), type_)
            if type_ != I32:
                return self.convert(self.convert(value, I32), type_)
        keeps_size = value.bound < type_.largest and (type_.signed or not value.type.signed)
        bound = value.bound if keeps_size else type_.largest
        return Value(self.spell_cast(value.text, type_), type_, bound)

    def stored(self, value: Value, type_: Type) -> Value:
        """VALUE made fit for a place that is read again as ordinary data."""
        return self.convert(self.within(self.convert(value, type_), self.data_bound(type_)), type_)

    def binary(self, operator: str, left: Value, right: Value) -> Value:
        type_ = left.type.promoted
        if right.type.promoted != type_:
            right = self.convert(right, type_)
        limit = self.limit(type_)
        if operator == "*":
            if left.bound * right.bound > limit:
                left, right = self.within(left, limit**0.5), self.within(right, limit**0.5)
            bound = left.bound * right.bound
        elif operator in "+-":
            if left.bound + right.bound > limit:
                left, right = self.within(left, limit / 2), self.within(right, limit / 2)
            bound = left.bound + right.bound
        elif operator in "&|^":
            bound = 2.0 ** math.ceil(math.log2(max(left.bound, right.bound) + 1))
        else:
            bound = max(left.bound, right.bound)
        if type_.wraps:
            bound = type_.largest
        return Value(self.spell_binary(operator, left.text, right.text, type_), type_, bound)

    def select(self, condition: str, then: Value, otherwise: Value) -> Value:
        otherwise = self.convert(otherwise, then.type.promoted)
        text = self.spell_select(condition, then.text, otherwise.text)
        return Value(text, then.type.promoted, max(then.bound, otherwise.bound))

    def absolute(self, value: Value) -> Value:
        if value.type.floating:
            return Value(self.spell_call("fabs", [value.text], value.type), value.type, value.bound)
        value = self.within(value, self.limit(value.type))
        return self.binary("max", value, self.binary("-", self.constant(0, value.type), value))

    def rounded(self, text: str, type_: Type, bound: float) -> Value:
        """An inexact result; if need be, cut to a whole number that its last bits cannot change."""
        if not self.exact:
            return Value(text, type_, math.inf)
        scaled = (
            f"({text} * {self.spell_constant(4, type_)} + {self.spell_constant(0.3719, type_)})"
        )
        return Value(self.spell_cast(self.spell_cast(scaled, I32), type_), type_, 4 * bound + 1)

    def divide(self, scope: Scope, left: Value, right: Value) -> Value:
        type_ = left.type.promoted
        right = self.convert(right, type_)
        if type_.floating:
            if self.exact:
                left = self.within(left, 256)
                right = self.absolute(self.within(right, 32))
                right = self.binary("+", right, self.constant(1, type_))
            return self.rounded(f"({left.text} / {right.text})", type_, left.bound)
        left = self.within(left, self.limit(type_))
        operator, form = scope.pick("operator", "//%"), scope.below("form", 3)
        if form == 0:
            right = self.constant(scope.pick("divisor", [3, 2, 7, 16, -5]), type_)
        elif form == 1:
            right = self.binary("|", right, self.constant(1, type_))
        result = Value(self.spell_binary(operator, left.text, right.text, type_), type_, left.bound)
        return self.guarded_by(right, result) if form == 2 else result

    def guarded_by(self, divisor: Value, quotient: Value) -> Value:
        return self.select(f"{divisor.text} != 0", quotient, self.constant(1, quotient.type))

    def math(self, scope: Scope, value: Value) -> Value:
        type_ = value.type
        function = scope.pick("function", ["sqrt", "sqrt", "exp", "log", "sin", "cos", "pow"])
        if self.exact:
            value = self.within(value, 4 if function == "exp" else 64)
            if function in ("sqrt", "log", "pow"):
                value = self.binary("+", self.absolute(value), self.constant(1, type_))
        self.uses_errno |= function not in ("sin", "cos") and not self.exact
        power = [self.spell_constant(1.25, type_)] if function == "pow" else []
        call = self.spell_call(function, [value.text, *power], type_)
        return self.rounded(call, type_, 200 if power else 60)

    def operators(self, type_: Type) -> dict[str, int]:
        common = {"+": 8, "-": 4, "*": 4, "min": 2, "max": 2}
        return common if type_.floating else common | {"^": 2, "&": 1, "|": 1}

    def detours(self, type_: Type) -> list[Type]:
        """The types that a value may be converted to and back from."""
        return [F32, F64] if type_.floating else [U8, I16, U16, I8, U32, I64]

    def unusual(self, scope: Scope, value: Value) -> Value:
        """Types and operations that passes seldom meet."""
        type_ = value.type.promoted
        if type_.floating:
            value = self.within(value, self.limit(type_) / 4)
            forms = [
                "((long double){0} * 3)",
                "__builtin_floor({0})",
                "({0} > 1)",
                "__builtin_fma({0}, 2, 1)",
                "__imag__(__builtin_complex(1.0, (f64){0}) * 2)",
                "((f64x2){{{0}, 1}} * 3)[0]",
            ]
            bound = 3 * value.bound + 1
        else:
            forms = [
                "__builtin_popcount({0})",
                "(_Bool){0}",
                "mix({0})",
                "lookup[{0} & 7]",
                "(u8)(~{0})",
                "(u8)((__int128){0} * 77 >> 3)",
                "(u8)__builtin_bswap16({0})",
                "__builtin_add_overflow_p({0}, 100, (i8)0)",
            ]
            bound = 256
        return Value(
            self.spell_cast(scope.pick("unusual", forms).format(value.text), type_), type_, bound
        )

    def unary(self, scope: Scope, value: Value) -> Value:
        type_ = value.type.promoted
        special = {"math": 5, "widen": 1} if type_.floating else {"shift": 2, "narrow": 2}
        form = scope.weighted(
            "unary", {"scale": 2, "twice": 1, "abs": 1, "negate": 1, "unusual": 2} | special
        )
        if form == "unusual":
            return self.unusual(scope, value)
        if form == "scale":
            return self.binary("*", value, self.constant(scope.pick("by", [2, 3, -1, 5]), type_))
        if form == "twice":
            return self.binary(scope.pick("by", "+*"), value, value)
        if form == "abs":
            return self.absolute(value)
        if form == "negate":
            return self.binary("-", self.constant(0, type_), value)
        if form == "math":
            return self.math(scope, value)
        if form == "shift":
            count = str(1 + scope.below("by", 5))
            return Value(self.spell_binary(">>", value.text, count, type_), type_, value.bound)
        other = scope.pick("through", self.detours(type_))
        return self.convert(self.convert(value, other), type_)
