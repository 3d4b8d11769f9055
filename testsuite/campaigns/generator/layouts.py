"""The ways in which C programs lay out and subscript their arrays."""

from .choices import Scope
from .stencils import Array, Loop, Reference

STYLES = {
    "flat": 5,
    "vla": 5,
    "centre": 2,
    "rows": 2,
    "lines": 2,
    "walk": 2,
    "global": 2,
    "view": 2,
}

# The most trips of each loop that a nest of each depth makes over arrays of fixed size.
FIXED_TRIPS = {1: [1500], 2: [300, 7], 3: [40, 5, 5]}


def linear(subscripts: list[str], extents: list[str]) -> str:
    text = subscripts[0]
    for subscript, extent in zip(subscripts[1:], extents[1:]):
        text = f"({text}) * {extent} + {subscript}"
    return text


class Layout:
    """flat: a[y * w + x]; vla and global: a[y][x]; centre: a[c + w + 1]; rows: a table of row
    pointers; lines: a local pointer for each row; walk: a moving pointer; view: fields of a struct.
    """

    def __init__(self, scope: Scope, seed: int) -> None:
        self.seed = seed
        self.style = scope.weighted("style", STYLES)
        self.index = scope.weighted("index", {"i32": 5, "i64": 2, "u64": 2, "u32": 2})
        self.structs = scope.chance("structs", 50)
        self.restrict = self.style not in ("rows", "view") and scope.chance("restrict", 45)
        self.loops: list[Loop] = []
        self.lines: dict[str, str] = {}

    def has_fields(self, array: Array) -> bool:
        return array.channels > 1 and (self.structs or self.style in ("vla", "global"))

    def cell(self, array: Array) -> str:
        return (
            f"struct {array.type.name}s_{self.seed}" if self.has_fields(array) else array.type.name
        )

    def unit(self, array: Array) -> int:
        """Cells to a position."""
        return 1 if self.has_fields(array) else array.channels

    def extents(self, array: Array, prefix: str = "") -> list[str]:
        extents = [f"{prefix}w{self.loops[axis].name}" for axis in array.axes]
        if array.stride > 1:
            extents[-1] = f"({array.stride} * {extents[-1]})"
        return extents

    def counters(self, array: Array) -> list[str]:
        counters = [self.loops[axis].name for axis in array.axes]
        if array.stride > 1:
            counters[-1] = f"{array.stride} * {counters[-1]}"
        return counters

    def walks(self, array: Array) -> bool:
        return self.style == "walk" and array.axes[-1] == 0

    def spell(self, reference: Reference) -> str:
        array = reference.array
        base, subscripts = self.locate(reference)
        if self.unit(array) > 1:
            subscripts[-1] = f"({subscripts[-1]}) * {array.channels} + {reference.channel}"
        field = f".c{reference.channel}" if self.has_fields(array) else ""
        return base + "".join(f"[{subscript}]" for subscript in subscripts) + field

    def locate(self, reference: Reference) -> tuple[str, list[str]]:
        array, offsets = reference.array, reference.offsets
        counters, extents = self.counters(array), self.extents(array)
        subscripts = [counter + offset.text() for counter, offset in zip(counters, offsets)]
        distances = [f"0{offset.text()}".removeprefix("0 + ") for offset in offsets]
        if self.style in ("vla", "global"):
            return array.name + (f"_{self.seed}" if self.style == "global" else ""), subscripts
        if self.style == "view":
            return f"v->{array.name}", [linear(subscripts, self.extents(array, "v->"))]
        if self.style == "rows" and len(subscripts) > 1:
            return array.name, [linear(subscripts[:-1], extents), subscripts[-1]]
        if self.style == "centre":
            return array.name, [f"{linear(counters, extents)} + ({linear(distances, extents)})"]
        if self.walks(array):
            return f"p{array.name}", [linear(distances, [f"(i64){extent}" for extent in extents])]
        steady = (
            len(offsets) > 1
            and 0 not in array.axes[:-1]
            and not any(o.symbol for o in offsets[:-1])
        )
        if self.style == "lines" and steady:
            start = (
                f"{array.name} + ({linear([*subscripts[:-1], '0'], extents)}) * {self.unit(array)}"
            )
            return self.lines.setdefault(start, f"line{len(self.lines)}"), subscripts[-1:]
        return array.name, [linear(subscripts, extents)]

    def parameter(self, array: Array) -> str:
        restrict = "restrict " if self.restrict else ""
        if self.style == "vla":
            inner = "".join(f"[{extent}]" for extent in self.extents(array)[1:])
            return f"{self.cell(array)} (*{restrict}{array.name}){inner}"
        stars = "**" if self.style == "rows" and len(array.axes) > 1 else "*"
        return f"{self.cell(array)} {stars}{restrict}{array.name}"

    def argument(self, array: Array) -> str:
        extents = self.extents(array)
        if self.style != "rows" or len(extents) == 1:
            return array.name
        size = array.channels * array.type.bits // 8
        return f"rows({array.name}, {' * '.join(extents[:-1])}, {extents[-1]} * {size})"

    def touched_range(self, array: Array) -> tuple[str, str]:
        """The first and last scalar that the nest can touch, for the guard pages to lie against."""
        ends = []
        for reach, last in ((min(array.reach), False), (max(array.reach), True)):
            subscripts = []
            for axis, offset in zip(array.axes, reach):
                loop = self.loops[axis]
                counter = f"(e{loop.name} - {loop.step})" if last else str(loop.start)
                subscripts.append(
                    f"{counter} * {array.stride if axis == array.axes[-1] else 1} + {offset}"
                )
            ends.append(
                f"({linear(subscripts, self.extents(array))}) * {array.channels} + {reach[-1]}"
            )
        return ends[0], ends[1]
