"""The expressions of a loop nest: a few terms over array elements, repeated at shifted positions."""

import itertools
from collections.abc import Callable
from dataclasses import dataclass, field, replace

from .choices import Scope
from .values import F32, F64, I8, I16, I32, I64, U8, U16, U32, U64, Arithmetic, Type, Value


@dataclass(frozen=True)
class Offset:
    """What is added to one loop's counter: CONSTANT and SYMBOL. The elements touched lie between
    those that the constants LOW and HIGH would touch."""

    constant: int = 0
    symbol: str = ""
    low: int = 0
    high: int = 0

    def plus(self, amount: int) -> "Offset":
        return Offset(self.constant + amount, self.symbol, self.low + amount, self.high + amount)

    def text(self) -> str:
        sign = "-" if self.constant < 0 else "+"
        return self.symbol + (f" {sign} {abs(self.constant)}" if self.constant else "")


Shift = tuple[Offset, ...]


@dataclass
class Loop:
    name: str
    step: int
    downward: bool
    halo: int = 0

    @property
    def start(self) -> int:
        return max(self.halo, self.step if self.downward else 0)


@dataclass
class Array:
    name: str
    type: Type
    axes: list[int]  # the loop behind each subscript, outermost first; loop 0 is the innermost
    stride: int = 1  # of the last subscript
    channels: int = 1
    reach: set[tuple[int, ...]] = field(default_factory=set)


@dataclass(frozen=True)
class Reference:
    array: Array
    offsets: Shift  # one for each subscript, in elements
    channel: int


class Stencils:
    def __init__(
        self,
        scope: Scope,
        arithmetic: Arithmetic,
        spell: Callable[[Reference], str],
        types: dict[Type, int],
    ) -> None:
        self.scope, self.arithmetic, self.spell = scope, arithmetic, spell
        self.loops = [
            Loop(
                name,
                (scope / name).weighted("step", {1: 16, 2: 2, 3: 1}),
                (scope / name).chance("downward", 12),
            )
            for name in "xyz"[: scope.weighted("depth", {1: 3, 2: 5, 3: 2})]
        ]
        self.element = scope.weighted("element", types)
        self.type = self.element.promoted
        self.channels = scope.weighted("channels", {1: 12, 2: 1, 3: 2})
        count = scope.weighted("inputs", {1: 8, 2: 6, 3: 3, 5: 1, 11: 1})
        self.inputs = [self.new_input(scope / "input" / n, n, types) for n in range(count)]
        self.origin: Shift = tuple(Offset() for _ in self.loops)
        self.scalars = [Value("k", self.type, arithmetic.data_bound(self.type))]
        self.irregular = scope.chance("irregular", 25)
        self.leaves = {"load": 30, "scalar": 3, "constant": 1, "counter": 1}

    def all_axes(self) -> list[int]:
        return list(reversed(range(len(self.loops))))

    def new_input(self, scope: Scope, number: int, types: dict[Type, int]) -> Array:
        array = Array(f"a{number}", self.element, self.all_axes(), channels=self.channels)
        array.stride = scope.weighted("stride", {1: 14, 2: 1})
        if number and scope.chance("mixed", 15):
            array.type = scope.pick("type", list(types))
        if number and scope.chance("other axes", 20):
            array.axes = scope.shuffled("axes", array.axes)[: 1 + scope.below("rank", 2)]
        return array

    def element_at(self, array: Array, shift: Shift, near: Shift, channel: int) -> str:
        offsets = []
        for axis in array.axes:
            scale = array.stride if axis == array.axes[-1] else 1
            moved = shift[axis]
            offset = Offset(
                moved.constant * scale, moved.symbol * scale, moved.low * scale, moved.high * scale
            ).plus(near[axis].constant)
            self.loops[axis].halo = max(self.loops[axis].halo, -offset.low, offset.high)
            offsets.append(offset)
        array.reach.add((*(offset.low for offset in offsets), channel))
        array.reach.add((*(offset.high for offset in offsets), channel))
        return self.spell(Reference(array, tuple(offsets), channel))

    def moved(self, scope: Scope, shift: Shift, far: bool = False) -> Shift:
        along = [0, 1, -1, 0, 1, -1, 2, -2] + ([3, -4, 5, 9] if far else [])
        across = [0, 0, 0, 1, -1] + ([1, -1, 2] if far else [])
        return tuple(
            offset.plus(
                scope.pick(loop.name, across if axis else along) * (loop.step if far else 1)
            )
            for axis, (loop, offset) in enumerate(zip(self.loops, shift))
        )

    def load(self, scope: Scope, shift: Shift) -> Value:
        array = scope.pick("array", self.inputs)
        near = self.moved(scope, self.origin) if scope.chance("near", 60) else self.origin
        text = self.element_at(array, shift, near, scope.below("channel", array.channels))
        value = Value(text, array.type, self.arithmetic.data_bound(array.type))
        return value if array.type == self.element else self.arithmetic.convert(value, self.type)

    def leaf(self, scope: Scope, shift: Shift) -> Value:
        form = scope.weighted("leaf", self.leaves)
        if form == "scalar":
            return scope.pick("scalar", self.scalars)
        if form == "constant":
            return self.arithmetic.constant(scope.pick("number", [1, 2, 7]), self.type)
        if form == "counter":
            axis = scope.below("axis", len(self.loops))
            text = self.arithmetic.spell_cast(f"({self.loops[axis].name}{shift[axis].text()})", I32)
            return self.arithmetic.convert(Value(text, I32, 1 << 16), self.type)
        return self.load(scope, shift)

    def condition(self, scope: Scope, shift: Shift) -> str:
        left = self.term(scope / "left", shift, 1)
        right = self.arithmetic.convert(self.leaf(scope / "right", shift), left.type.promoted)
        return f"{left.text} {scope.pick('test', ['<', '>=', '>', '=='])} {right.text}"

    def term(self, scope: Scope, shift: Shift, depth: int) -> Value:
        """The same SCOPE gives the same term, wherever it is shifted to."""
        forms = {"leaf": 2, "binary": 10, "unary": 5, "divide": 2, "nested": 2}
        form = scope.weighted("form", forms | {"select": 3 * self.irregular}) if depth else "leaf"
        if form == "leaf":
            return self.leaf(scope, shift)
        left = self.term(scope / 0, shift, depth - 1)
        if form == "unary":
            return self.arithmetic.unary(scope, left)
        if form == "nested":
            right = self.term(scope / 0, self.moved(scope / "again", shift), depth - 1)
        else:
            right = self.term(scope / 1, shift, depth - 1)
        if form == "divide":
            return self.arithmetic.divide(scope, left, right)
        if form == "select":
            return self.arithmetic.select(self.condition(scope / "if", shift), left, right)
        operator = scope.weighted("operator", self.arithmetic.operators(self.type))
        if operator != "-" and scope.chance("swapped", 30):
            left, right = right, left
        return self.arithmetic.binary(operator, left, right)

    def shared_term(self, scope: Scope, shift: Shift, deepest: int) -> Value:
        shared = self.scope / "term" / scope.pick("term", [0, 0, 0, 1, 1, 2])
        return self.term(shared, shift, min(deepest, shared.pick("depth", [0, 1, 1, 1, 2, 2, 3])))

    def at_boundary(self, scope: Scope, owner: Scope) -> Value:
        """A neighbour's term, behind a test that keeps it inside the iteration space."""
        axis = scope.below("axis", len(self.loops))
        loop = self.loops[axis]
        before = scope.chance("before", 50)
        inside = (
            f"{loop.name} > @{loop.name}" if before else f"{loop.name} + {loop.step} < e{loop.name}"
        )
        shift = list(self.origin)
        shift[axis] = Offset(-loop.step if before else loop.step)
        value = self.shared_term(owner, tuple(shift), 2)
        return self.arithmetic.select(inside, value, self.arithmetic.constant(0, self.type))

    def wandering(self, scope: Scope, owner: Scope) -> Value:
        """A term at a distance that is no constant: clamped, mirrored, or given by a variable."""
        axis = scope.below("axis", len(self.loops))
        name, step = self.loops[axis].name, self.loops[axis].step
        shift = list(self.origin)
        shift[axis] = scope.pick(
            "distance",
            [
                Offset(0, f" - ({name} > @{name}) * {step}"),
                Offset(0, f" + (int)((i64)(@{name} + e{name} - {step}) - 2 * (i64){name})"),
                Offset(0, " + (int)(wx & 1)", 0, 1),
            ],
        )
        return self.shared_term(owner, tuple(shift), 2)

    def mask(self, scope: Scope) -> list[tuple[int, ...]]:
        """The points of a box or a star, innermost coordinate first."""
        spans = [scope.pick("x", [(0, 1), (-1, 1), (-1, 1), (-2, 2), (-3, 4)])]
        spans += [
            scope.pick(loop.name, [(0, 0), (-1, 1), (-1, 1), (0, 1)]) for loop in self.loops[1:]
        ]
        points = list(itertools.product(*(range(low, high + 1) for low, high in reversed(spans))))
        if len(points) > 27 or scope.chance("star", 20):
            points = [point for point in points if sum(map(bool, point)) <= 1]
        holes = scope.pick("holes", [0, 0, 0, 15])
        return [
            point[::-1]
            for point in points
            if scope.keeps(str(point)) and not scope.chance(f"hole{point}", holes)
        ]

    def weight(self, scope: Scope, point: tuple[int, ...]) -> int:
        form = scope.pick("weights", ["none", "none", "none", "rings", "separable", "any"])
        numbers = [1, 2, -1, 3, 4, -2]
        if form == "rings":
            return scope.pick(f"ring{sum(abs(distance) for distance in point)}", numbers)
        if form == "separable":
            weight = 1
            for axis, distance in enumerate(point):
                weight *= scope.pick(f"factor{axis},{distance}", numbers[:4])
            return weight
        return scope.pick(f"weight{point}", numbers) if form == "any" else 1

    def mask_operands(self, scope: Scope, operator: str) -> list[Value]:
        points = self.mask(scope / "mask")
        operands = []
        for point in points:
            shift = tuple(Offset().plus(amount) for amount in point)
            value = self.shared_term(scope, shift, 0 if len(points) > 12 else 1 + (len(points) < 6))
            weight = self.weight(scope, point) if operator == "+" else 1
            if weight != 1:
                factor = self.arithmetic.constant(weight, self.type)
                value = self.arithmetic.binary(
                    "*", self.scalars[0] if weight == 4 else factor, value
                )
            operands.append(value)
        return operands

    def scattered_operands(self, scope: Scope) -> list[Value]:
        operands = []
        for part in scope.some("operand", 2, 5):
            owner = part if part.chance("stranger", 25) else scope
            if self.irregular and part.chance("boundary", 25):
                operands.append(self.at_boundary(part, owner))
            elif self.irregular and part.chance("wandering", 20):
                operands.append(self.wandering(part, owner))
            else:
                operands.append(self.shared_term(owner, self.moved(part, self.origin, True), 3))
        return operands

    def expression(self, scope: Scope) -> Value:
        operator = scope.weighted(
            "operator", self.arithmetic.operators(self.type) | {"+": 16, "*": 1}
        )
        masked = scope.chance("masked", 45) and operator != "*"
        operands = self.mask_operands(scope, operator) if masked else self.scattered_operands(scope)
        if scope.chance("shuffled", 30):
            operands = scope.shuffled("order", operands)
        operands = operands or [self.load(scope, self.origin)]
        group = scope.pick("group", [99, 99, 2, 3])
        while len(operands) > 1:
            operands = [
                self.fold(scope / start, operator, operands[start : start + group], not masked)
                for start in range(0, len(operands), group)
            ]
        return (
            self.arithmetic.unary(scope, operands[0]) if scope.chance("last", 20) else operands[0]
        )

    def fold(self, scope: Scope, operator: str, operands: list[Value], mixed: bool) -> Value:
        result = operands[0]
        for index, operand in enumerate(operands[1:]):
            other = scope.chance(f"other{index}", 25 if mixed else 2)
            chosen = scope.pick(f"which{index}", "-+*") if other else operator
            result = self.arithmetic.binary(chosen, result, operand)
        return result

    def window_shift(self, radii: list[int]) -> Shift:
        return tuple(
            replace(offset, symbol=f" + d{loop.name}", low=-radius, high=radius)
            if radius
            else offset
            for loop, offset, radius in zip(self.loops, self.origin, radii)
        )


C_TYPES = {I32: 4, F64: 7, F32: 5, U32: 2, U8: 3, I16: 1, U16: 1, I8: 1, I64: 1, U64: 1}
