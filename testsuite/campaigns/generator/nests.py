"""Loop nests in C, one to three deep, as stencil, image and signal code has them."""

import re

from .choices import Scope
from .layouts import FIXED_TRIPS, Layout, linear
from .program import Program, braced, c_program
from .stencils import C_TYPES, Array, Loop, Stencils
from .values import F64, I64, Arithmetic, Value


class Nest:
    def __init__(self, scope: Scope, seed: int, exact: bool) -> None:
        self.scope, self.seed = scope, seed
        self.arithmetic = Arithmetic(exact)
        self.layout = Layout(scope / "layout", seed)
        self.stencils = Stencils(scope / "stencils", self.arithmetic, self.layout.spell, C_TYPES)
        self.loops = self.layout.loops = self.stencils.loops
        self.outputs: list[Array] = []
        self.locals: list[str] = []
        self.results: list[str] = []
        self.tables: list[str] = []
        self.may_overlap = (
            not self.layout.restrict
            and self.layout.style != "global"
            and scope.chance("overlap", 50)
        )
        self.independent = not self.may_overlap  # whether iterations may run in any order
        self.has_sentinel = scope.chance("sentinel", 4) and not self.loops[0].downward
        self.fixed = self.layout.style == "global" or scope.chance("fixed", 10)
        self.constant_trips = self.fixed and scope.chance("constant trips", 60)

    def new_output(self, scope: Scope) -> Array:
        stencils = self.stencils
        type_ = stencils.type if scope.chance("wide", 40) else stencils.element
        array = Array(
            f"o{len(self.outputs)}", type_, stencils.all_axes(), channels=stencils.channels
        )
        self.outputs.append(array)
        return array

    def new_scalar(self, value: Value, lines: list[str]) -> Value:
        self.independent = False
        name = f"t{len(self.locals)}"
        self.locals.append(f"{value.type.name} {name} = 0;")
        lines.append(f"{name} = {value.text};")
        return Value(name, value.type, value.bound)

    def window(self, scope: Scope, lines: list[str]) -> Value:
        """Rolled loops of constant length that fold a neighbourhood into a scalar."""
        arithmetic, type_ = self.arithmetic, self.stencils.type
        radii = [scope.pick("x", [1, 1, 2, 3])]
        radii += [
            scope.pick(loop.name, [0, 1, 1, 2 if loop.name == "y" else 0])
            for loop in self.loops[1:]
        ]
        spans = [(f"d{loop.name}", radius) for loop, radius in zip(self.loops, radii) if radius][
            ::-1
        ]
        points = 1
        for _, radius in spans:
            points *= 2 * radius + 1
        operator = scope.pick("operator", ["+", "+", "+", "min", "max"])
        value = self.stencils.shared_term(scope, self.stencils.window_shift(radii), 1)
        if operator == "+" and scope.chance("table", 60):
            weights = [
                scope.pick(f"weight{min(n, points - 1 - n)}", "112230") for n in range(points)
            ]
            table = f"weights{len(self.tables)}_{len(self.locals)}_{self.seed}"
            definition = f"{type_.name} {table}[] = {{{', '.join(weights)}}};"
            if scope.chance("on the stack", 35):
                self.locals.append(definition)
            else:
                self.tables.append(f"static const {definition}")
            index = linear(
                [f"{name} + {radius}" for name, radius in spans],
                [str(2 * radius + 1) for _, radius in spans],
            )
            value = arithmetic.binary("*", Value(f"{table}[{index}]", type_, 3), value)
        value = arithmetic.within(value, arithmetic.limit(type_) / (points + 1))
        total = self.new_scalar(arithmetic.constant(1, type_), lines)
        body = [
            f"{total.text} = {arithmetic.spell_binary(operator, total.text, value.text, type_)};"
        ]
        if scope.chance("skipping", 15):
            test = self.stencils.condition(scope / "if", self.stencils.window_shift(radii))
            body = braced(f"if ({test})", body)
        for name, radius in reversed(spans):
            reach = str(radius)
            if name == "dx" and scope.chance("variable", 25):
                reach = f"reach{len(self.locals)}"
                self.locals.append(f"int {reach} = (unsigned)number(1, 9) % {radius + 1};")
            body = braced(f"for (int {name} = -{reach}; {name} <= {reach}; {name}++)", body)
        lines += body
        return Value(total.text, type_, type_.largest if type_.wraps else value.bound * points + 1)

    def chosen(self, scope: Scope) -> Value:
        """One of two neighbours, chosen by its address."""
        stencils = self.stencils
        array = scope.pick("array", stencils.inputs)
        first, second = (
            stencils.element_at(array, stencils.origin, stencils.moved(part, stencils.origin), 0)
            for part in (scope / 0, scope / 1)
        )
        text = f"(*({stencils.condition(scope / 'if', stencils.origin)} ? &{first} : &{second}))"
        value = Value(text, array.type, self.arithmetic.data_bound(array.type))
        return self.arithmetic.convert(value, stencils.type)

    def store(self, scope: Scope, value: Value, in_place: bool) -> str:
        stencils, arithmetic = self.stencils, self.arithmetic
        array = scope.pick("array", stencils.inputs) if in_place else self.new_output(scope)
        near = (
            stencils.moved(scope, stencils.origin) if scope.chance("near", 25) else stencils.origin
        )
        place = stencils.element_at(
            array, stencils.origin, near, scope.below("channel", array.channels)
        )
        if scope.chance("update", 20):
            old = Value(place, array.type, arithmetic.data_bound(array.type))
            value = arithmetic.binary("+", arithmetic.convert(old, stencils.type), value)
        self.independent &= not in_place
        if in_place or self.may_overlap:
            return f"{place} = {arithmetic.stored(value, array.type).text};"
        scale = " * 0.25f" if array.type.floating and scope.chance("scaled", 30) else ""
        return f"{place} = {value.text}{scale};"

    def reduction(self, scope: Scope, value: Value) -> str:
        type_ = value.type.promoted
        operator = scope.pick("operator", ["+", "+", "max", "min"])
        if operator == "+" and not type_.wraps and scope.chance("wide", 50):
            type_ = F64 if type_.floating else I64
            value = self.arithmetic.within(
                value, self.arithmetic.limit(value.type) if type_ == F64 else 2**31
            )
        elif operator == "+":
            value = self.arithmetic.within(value, self.arithmetic.limit(type_) / 2**15)
        self.independent = False
        name = f"r{len(self.locals)}"
        self.locals.append(f"{type_.name} {name} = 0;")
        if scope.chance("in memory", 40):
            self.locals.append(
                f"{type_.name} *volatile hidden_{name} = &{name}, *to_{name} = hidden_{name};"
            )
            name = f"*to_{name}"
        self.results.append(f"observe{'_real' if type_.floating else ''}({name});")
        return f"{name} = {self.arithmetic.spell_binary(operator, name, value.text, type_)};"

    def disturbance(self, scope: Scope) -> str:
        """Something that a loop with reuse must notice."""
        self.independent = False
        stencils = self.stencils
        array = scope.pick("array", stencils.inputs)
        form = scope.pick(
            "form",
            ["break", "continue", "touch", "k", "leave", "errno", "volatile", "copy", "copy"],
        )
        if form == "k":
            return f"k = {self.arithmetic.stored(stencils.load(scope, stencils.origin), stencils.type).text};"
        if form == "copy":
            # The inlined function's `restrict` holds within one iteration only.
            apart = stencils.origin[0].plus(scope.pick("apart", [1, -1, 2]))
            to, source = (
                stencils.element_at(array, stencils.origin, near, 0)
                for near in (tuple(apart for _ in self.loops), stencils.origin)
            )
            return f"copy_{array.type.name}(&{to}, &{source});"
        if form == "errno":
            return "observe_errno();" if not self.arithmetic.exact else ";"
        if form in ("touch", "volatile"):
            place = stencils.element_at(
                array, stencils.origin, stencils.moved(scope, stencils.origin), 0
            )
            if form == "volatile":
                return f"*(volatile {array.type.name} *)&{place} = 1;"
            return f"touch({self.arithmetic.data_kind(array.type)}, &{place});"
        test = stencils.condition(scope, stencils.origin)
        if form == "continue":
            return f"if ({test}) continue;"
        return (
            f"leave_if(x > 40 && {test});"
            if form == "leave"
            else f"if (x % 32 == 9 && {test}) break;"
        )

    def statement(self, scope: Scope) -> list[str]:
        lines: list[str] = []
        stencils = self.stencils
        value = (
            self.window(scope, lines) if scope.chance("window", 15) else stencils.expression(scope)
        )
        if scope.chance("chosen", 6):
            value = self.arithmetic.binary("+", value, self.chosen(scope / "chosen"))
        form = scope.weighted("statement", {"store": 12, "in place": 3, "reduce": 3, "carry": 1})
        if form == "reduce":
            lines.append(self.reduction(scope, value))
        elif form == "carry":
            later: list[str] = []
            previous = self.new_scalar(value, later)
            lines += [
                self.store(scope, self.arithmetic.binary("-", value, previous), False),
                *later,
            ]
        else:
            lines.append(self.store(scope, value, form == "in place"))
        if scope.chance("guarded", 35 if stencils.irregular else 10):
            test = stencils.condition(scope / "if", stencils.origin)
            lines = braced(f"if ({'k > 0' if scope.chance('invariant', 25) else test})", lines)
            if scope.chance("else", 50):
                other = self.store(scope / "else", stencils.expression(scope / "else"), False)
                lines += braced("else", [other])
        if stencils.irregular and scope.chance("disturbed", 35):
            lines.insert(
                0 if scope.chance("first", 50) else len(lines), self.disturbance(scope / "by")
            )
        return lines

    def between_rows(self, scope: Scope) -> list[str]:
        """Makes the nest imperfect: a statement at the first or last column of a row."""
        if not scope.chance("present", 10) or self.layout.style == "walk":
            return []
        stencils = self.stencils
        value = stencils.load(scope / "value", stencils.origin)
        if scope.chance("scalar", 30):
            line = f"k = {self.arithmetic.stored(value, stencils.type).text};"
        else:
            line = self.store(scope, value, True)
        column = scope.pick("column", ["@x", f"ex - {self.loops[0].step}"])
        return braced("if (ex > @x)", [f"{self.layout.index} x = {column};", line])

    def header(self, loop: Loop, walkers: list[Array], pragma: str) -> str:
        marked = pragma and loop is self.loops[-1 if "parallel" in pragma else 0]
        return f'_Pragma("{pragma}") ' * bool(marked) + self.bounds(loop, walkers, bool(marked))

    def bounds(self, loop: Loop, walkers: list[Array], canonical: bool) -> str:
        name, index, step = loop.name, self.layout.index, loop.step
        sign = "-" if loop.downward else "+"
        advance = f"{name} {sign}= {step}" + "".join(
            f", p{a.name} {sign}= {step * a.stride * self.layout.unit(a)}" for a in walkers
        )
        if loop.downward:
            return f"for ({index} {name} = e{name} - {step}; {name} >= @{name}; {advance})"
        test = (self.scope / name).pick("test", ["{} < {}", "{} < {}", "{} != {}", "{} + 1 <= {}"])
        test = "{} < {}" if canonical else test
        test = "live[x]" if self.has_sentinel and name == "x" else test.format(name, f"e{name}")
        return f"for ({index} {name} = @{name}; {test}; {advance})"

    def arrays(self) -> list[Array]:
        return [array for array in self.stencils.inputs + self.outputs if array.reach]

    def nest(self) -> list[str]:
        scope, layout, inner = self.scope, self.layout, self.loops[0]
        count = scope.pick("statements", [1, 1, 1, 2, 2, 3])
        body = [
            line for part in scope.some("statement", count, count) for line in self.statement(part)
        ]
        before, after = self.between_rows(scope / "before"), self.between_rows(scope / "after")
        walkers = [array for array in self.arrays() if layout.walks(array)]
        pointers = [f"__auto_type {name} = {start};" for start, name in layout.lines.items()]
        for array in walkers:
            first = f"(ex - {inner.step})" if inner.downward else "@x"
            start = linear(
                [*layout.counters(array)[:-1], f"{first} * {array.stride}"], layout.extents(array)
            )
            pointers.append(
                f"__auto_type p{array.name} = {array.name} + ({start}) * {layout.unit(array)};"
            )
        free = self.independent and not (walkers or before or after or self.has_sentinel)
        pragma = (
            scope.pick("pragma", ["", "", "GCC ivdep", "omp simd", "omp parallel for"])
            if free
            else ""
        )
        lines = braced(self.header(inner, walkers, pragma), body)
        lines = [*pointers, *before, *lines, *after]
        for loop in self.loops[1:]:
            lines = braced(self.header(loop, [], pragma), lines)
        if scope.chance("repeated", 8) and self.may_overlap:
            lines = braced("for (int sweep = 0; sweep < 2; sweep++)", lines)
        return lines

    def sizes(self) -> tuple[dict[str, int], list[str]]:
        """The ends and extents that are constants, and declarations of the others."""
        constants: dict[str, int] = {}
        lines = []
        for axis, loop in enumerate(self.loops):
            scope, name = self.scope / loop.name, loop.name
            most = FIXED_TRIPS[len(self.loops)][axis] if self.fixed else 1 << 20
            if self.constant_trips:
                most = min(most, scope.pick("trips", [6, 2, 3, 8, 16, 33, 64, 257, 1024]))
                constants[f"e{name}"] = loop.start + most * loop.step
            else:
                lines.append(
                    f"long e{name} = {loop.start} + {loop.step} * trips({axis}, {len(self.loops)}, {most});"
                )
            if self.fixed:
                constants[f"w{name}"] = loop.start + most * loop.step + loop.halo
            else:
                lines.append(f"long w{name} = e{name} + {max(loop.halo, 1)} + number(0, 1);")
        return constants, lines

    def allocations(self) -> list[str]:
        layout = self.layout
        lines = [
            f"int empty = {' || '.join(f'e{loop.name} == {loop.start}' for loop in self.loops)};"
        ]
        arrays = self.arrays()
        for number, array in enumerate(arrays):
            kind = self.arithmetic.data_kind(array.type)
            extent = "{}, empty ? -1 : {}".format(*layout.touched_range(array))
            twins = [other for other in arrays[:number] if other.type == array.type]
            if layout.style == "global":
                name = f"{array.name}_{self.seed}"
                lines.append(f"fill({kind}, {name}, sizeof {name} / {array.type.bits // 8});")
            elif self.may_overlap and twins:
                twin = self.scope.pick(f"twin{number}", twins).name
                lines.append(
                    f"void *{array.name} = alias({twin}, {kind}, {extent}, "
                    f"{array.channels}, wx);"
                )
            else:
                lines.append(f"void *{array.name} = array({kind}, {extent});")
        return lines

    def declarations(self) -> list[str]:
        layout = self.layout
        fields = ", ".join(f"c{channel}" for channel in range(self.stencils.channels))
        lines = sorted(
            {
                f"{layout.cell(array)} {{ {array.type.name} {fields}; }};"
                for array in self.arrays()
                if layout.has_fields(array)
            }
        )
        if layout.style == "global":
            lines += [
                f"{layout.cell(array)} {array.name}_{self.seed}[{']['.join(layout.extents(array))}];"
                for array in self.arrays()
            ]
        return lines + self.tables

    def text(self) -> str:
        layout, seed, type_ = self.layout, self.seed, self.stencils.type
        nest = "\n".join(self.nest())
        constants, sizes = self.sizes()
        names = [f"{kind}{loop.name}" for loop in self.loops for kind in "ew"]
        passed = {f"{layout.index} {name}": name for name in names if name not in constants}
        if layout.style != "global":
            passed |= {layout.parameter(array): layout.argument(array) for array in self.arrays()}
        declarations = self.declarations()
        if layout.style == "view":
            declarations += braced(f"struct view_{seed}", [f"{field};" for field in passed]) + [";"]
            passed = {
                f"struct view_{seed} *v": f"&(struct view_{seed}){{{', '.join(passed.values())}}}"
            }
            nest = re.sub(r"(?<!>)\b([ew][xyz])\b", r"v->\1", nest)
        passed[f"{type_.name} k"] = "number(-3, 5)"
        if self.has_sentinel:
            passed["const char *live"] = "sentinel(ex)"
        call = [f"kernel_{seed}({', '.join(passed.values())});"]
        text = "\n".join(
            [
                *declarations,
                *braced(
                    f"KERNEL kernel_{seed}({', '.join(passed)})",
                    [
                        "CLEANUP" * self.scope.chance("cleanup", 50),
                        *self.locals,
                        *nest.split("\n"),
                        *self.results,
                    ],
                ),
                *braced(
                    f"RUNNER run_{seed}(void)",
                    [
                        *sizes,
                        *self.allocations(),
                        *call,
                        *["observe_errno();"] * self.arithmetic.uses_errno,
                    ],
                ),
            ]
        )
        for loop in self.loops:
            text = text.replace(f"@{loop.name}", str(loop.start))
        for name, number in constants.items():
            text = re.sub(rf"(v->)?\b{name}\b", str(number), text)
        return text + "\n"


def generate(scope: Scope, seed: int, exact: bool) -> Program:
    return c_program(seed, Nest(scope, seed, exact).text())
