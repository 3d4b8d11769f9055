"""Branchy C: a few expressions computed again and again among joins, loops, jumps, stores and calls."""

from dataclasses import dataclass, replace

from .choices import Scope
from .program import Program, braced, c_program
from .values import F32, F64, I8, I16, I32, I64, U8, U16, U32, U64, Arithmetic, Type, Value

MOST_TRIPS = 40
VARIABLES = 5


@dataclass(frozen=True)
class Context:
    """Inside its loop, each counter lies in [0, n)."""

    depth: int
    counters: tuple[str, ...] = ()


class Branches:
    def __init__(self, scope: Scope, seed: int, exact: bool) -> None:
        self.scope, self.seed = scope, seed
        self.arithmetic = Arithmetic(exact)
        self.element = scope.weighted(
            "element", {U32: 6, I32: 4, U64: 2, I64: 1, F64: 3, F32: 1, U8: 1, I16: 1}
        )
        self.type = self.element.promoted
        self.bound = self.arithmetic.data_bound(self.element)
        self.memory = scope.pick("memory", [0, 2, 5, 5, 12])
        self.hostile = scope.chance("hostile", 30)
        self.jumps = scope.chance("jumps", 35)
        self.labels: list[Context] = []
        self.gotos: list[Scope] = []

    def variable(self, scope: Scope) -> Value:
        return Value(f"v{scope.below('variable', VARIABLES)}", self.type, self.bound)

    def whole(self, scope: Scope) -> str:
        return self.arithmetic.convert(self.variable(scope), I32).text

    def place(self, scope: Scope, context: Context, shift: int) -> str:
        forms = {"p": 3, "global": 2, "field": 2, "local": 1, "masked": 2}
        form = scope.weighted("place", forms | {"a": 9, "tight": 2, "best": 1, "matrix": 3})
        if form not in forms and not context.counters:
            form = "p"
        slot = scope.below("slot", 2)
        if form in ("p", "masked"):
            index = f"{self.whole(scope)} & 7" if form == "masked" else slot
            return f"{scope.pick('pointer', 'pq')}[{index}]"
        if form == "global":
            return scope.pick("global", [f"g_{self.seed}", f"table_{self.seed}[{slot}]"])
        if form == "field":
            return f"s->{scope.pick('field', ['first', 'second', f'rest[{slot}]'])}"
        if form == "local":
            return f"local[{self.whole(scope)} & 1]"
        counter = scope.pick("counter", [context.counters[-1]] * 3 + [context.counters[0]])
        offset = scope.pick("offset", [0, 0, -1, 1]) + shift
        if form == "matrix":
            row, column = scope.shuffled("axes", [context.counters[0], context.counters[-1]])
            return f"m[{row} * n + {column} + {offset}]"
        if form == "a":
            return f"{scope.pick('array', 'aab')}[{counter} + {offset}]"
        return "tight[best]" if form == "best" else f"tight[{counter}]"

    def guarded_load(self, scope: Scope, context: Context) -> str:
        """A load that faults if it is moved above its test."""
        index = scope.pick("index", ["0", "i", "j", "i + 1", "i - 1", "cursor", "best"])
        forms = [f"((u32)({index}) < (u32)n ? tight[{index}] : 1)", "(maybe ? *maybe : 1)"]
        if context.counters:
            forms.append(f"({context.counters[-1]} > 0 ? tight[{context.counters[-1]} - 1] : 1)")
        return scope.pick("guard", forms)

    def odd_leaf(self, scope: Scope) -> Value:
        forms = [
            Value("s->low", I32, 8),
            Value("s->high", I32, 32),
            Value("device", I32, 1 << 20),
            Value(f"mix({self.whole(scope)})", I64, 256),
        ]
        if not self.element.floating:
            forms += [
                Value("peek(p)", I64, 256),
                Value("((u8 *)q)[1]", U8, 256),
                Value("((i8 *)q)[1]", I8, 128),
            ]
        forms += [
            Value(f"s->pun.{name}", type_, type_.largest)
            for name, type_ in (("word", U32), ("half[1]", I16), ("byte[2]", U8))
        ]
        return scope.pick("odd", forms)

    def leaf(self, scope: Scope, context: Context, shift: int) -> Value:
        forms = {"variable": 8, "constant": 2, "load": self.memory, "counter": 2, "guarded": 1}
        form = scope.weighted("leaf", forms | {"odd": 3 * self.hostile})
        if form == "variable":
            return self.variable(scope)
        if form == "constant":
            return self.arithmetic.constant(scope.pick("number", [1, 0, 2, 3, -1, 12]), self.type)
        if form == "counter":
            name = scope.pick("counter", ["i", "i", "j", "cursor", "n"])
            value = Value(name, I32, 1 << 21 if name == "cursor" else 2 * MOST_TRIPS)
        elif form == "odd":
            value = self.odd_leaf(scope)
        else:
            text = (
                self.place(scope, context, shift)
                if form == "load"
                else self.guarded_load(scope, context)
            )
            value = Value(text, self.element, self.bound)
        return self.arithmetic.convert(value, self.type)

    def term(self, scope: Scope, context: Context, depth: int, shift: int) -> Value:
        arithmetic = self.arithmetic
        form = (
            scope.weighted("form", {"leaf": 1, "binary": 10, "unary": 2, "divide": 2})
            if depth
            else "leaf"
        )
        if form == "leaf":
            return self.leaf(scope, context, shift)
        left = self.term(scope / 0, context, depth - 1, shift)
        if form == "unary":
            return arithmetic.unary(scope, left)
        right = self.term(scope / 1, context, depth - 1, shift)
        if form == "divide":
            return arithmetic.divide(scope, left, right)
        return arithmetic.binary(
            scope.weighted("operator", arithmetic.operators(self.type)), left, right
        )

    def shared_term(self, scope: Scope, context: Context) -> Value:
        shared = self.scope / "term" / scope.pick("term", [0, 0, 0, 1, 1, 2, 3, 4])
        return self.term(
            shared,
            context,
            shared.pick("depth", [0, 1, 1, 1, 2, 2]),
            scope.pick("shift", [0, 0, 0, 0, 1, -1]),
        )

    def chain(self, scope: Scope, context: Context) -> Value:
        """Some of the same few operands under one operator, in any order: for reassociation."""
        shared = self.scope / "chain" / scope.below("chain", 2)
        operator = shared.weighted("operator", self.arithmetic.operators(self.type))
        first, *others = scope.shuffled("order", range(6))[: 2 + scope.below("length", 4)]
        result = self.leaf(shared / first, context, 0)
        for number in others:
            chosen = shared.pick(f"sign{number}", "++-") if operator in "+-" else operator
            result = self.arithmetic.binary(chosen, result, self.leaf(shared / number, context, 0))
        return result

    def expression(self, scope: Scope, context: Context) -> Value:
        form = scope.weighted(
            "expression", {"leaf": 2, "shared": 8, "pair": 3, "chain": 3, "fresh": 1}
        )
        if form == "leaf":
            return self.leaf(scope, context, 0)
        if form == "chain":
            return self.chain(scope, context)
        if form == "fresh":
            return self.term(scope, context, 2, 0)
        value = self.shared_term(scope, context)
        if form == "shared":
            return value
        return self.arithmetic.binary(
            scope.pick("operator", "+-*"), value, self.shared_term(scope / 1, context)
        )

    def condition(self, scope: Scope, context: Context) -> str:
        form = scope.weighted("condition", {"flag": 4, "compare": 4, "counter": 2})
        bit = scope.below("bit", 6)
        if form == "flag":
            return f"(flags >> {bit} & 1)"
        if form == "counter":
            return f"(flags >> (({context.counters[-1] if context.counters else 'fuel'} + {bit}) & 15) & 1)"
        left, right = self.expression(scope / 0, context), self.leaf(scope / 1, context, 0)
        return f"({left.text} {scope.pick('test', ['<', '>', '<=', '==', '!='])} {right.text})"

    def assignment(self, scope: Scope, context: Context) -> list[str]:
        form = scope.weighted(
            "assign", {"sum": 8, "variable": 6, "store": self.memory, "copy": 2, "cursor": 2}
        )
        if form == "cursor":
            return [f"cursor += {scope.pick('step', [1, 2, -1])};"]
        if form == "copy":
            first, second = self.variable(scope / 0).text, self.variable(scope / 1).text
            return [
                f"spare = {first}, {first} = {second}, {second} = spare;"
                if scope.chance("swap", 40)
                else f"{first} = {second};"
            ]
        value = self.expression(scope, context)
        if form == "sum":
            return [self.accumulate(value)]
        target = (
            self.variable(scope / "to").text
            if form == "variable"
            else self.place(scope / "to", context, 0)
        )
        if form == "store" and scope.chance("silent", 20):
            between = self.assignment(scope / "between", context)
            return braced(
                "", [f"{self.type.name} saved = {target};", *between, f"{target} = saved;"]
            )
        return [f"{target} = {self.arithmetic.stored(value, self.element).text};"]

    def accumulate(self, value: Value) -> str:
        if value.type.floating:
            return (
                f"real += {value.text};"
                if self.arithmetic.exact
                else f"observe_real({value.text});"
            )
        return f"sum = sum * 3 + {value.text};"

    def hostile_statement(self, scope: Scope, context: Context) -> list[str]:
        kind, test = self.arithmetic.data_kind(self.element), self.condition(scope, context)
        whole = self.whole(scope)
        return [
            scope.pick(
                "hostile",
                [
                    "observe(sum);",
                    f"touch({kind}, &{self.place(scope / 'to', context, 0)});",
                    '__asm__ volatile("" ::: "memory");',
                    "device = (device + 1) & 1023;",
                    f"s->{scope.pick('field', ['low', 'high', 'pun.word', 'pun.half[1]', 'pun.byte[2]'])} = {whole};",
                    f"helper_{self.seed}({scope.pick('argument', ['p', 'q', 'local', '&s->first'])});",
                    f"if ({test} && {test}) leave_if(flags & 64);",
                    f"{{ leave_if(!maybe); {self.accumulate(Value('*maybe', self.type, self.bound))} }}",
                    "__builtin_memcpy(local, q, sizeof local);",
                    "__builtin_memset(p, 0, 2 * sizeof *p);",
                    f"if ({test}) {{ __auto_type old = p; p = q, q = old; }}",
                    "sum += __atomic_fetch_add(&s->pun.word, 1, __ATOMIC_SEQ_CST);",
                ],
            )
        ]

    def loop(self, scope: Scope, context: Context) -> list[str]:
        name = "ij"[len(context.counters)]
        inner = Context(context.depth - 1, (*context.counters, name))
        headers = ["{0} = 0; {0} < n; {0}++"] * 4 + [
            "{0} = n - 1; {0} >= 0; {0}--",
            "{0} = 1; {0} < n; {0} += 2",
            "{0} = 0; {0} != n; {0}++",
        ]
        if context.counters:
            headers += ["j = 0; j <= i; j++", "j = i; j < n; j++"]
        body = self.block(scope, inner)
        if scope.chance("best", 20):
            body.insert(0, f"if (tight[{name}] < tight[best]) best = {name};")
        if scope.chance("packs", 20):
            stride = scope.pick("stride", ["3", "n", "1"])
            body.insert(
                0,
                f"if ({self.condition(scope / 'pack', inner)} && packed < n) "
                f"m[packed++ * (n < {stride} ? 1 : {stride})] = {self.variable(scope).text};",
            )
        if self.hostile and scope.chance("copies", 40):
            # The inlined function's `restrict` holds within one iteration only.
            apart = scope.pick("apart", [1, -1, 2])
            body.append(f"copy_{self.element.name}(&a[{name} + {apart}], &a[{name}]);")
        if scope.chance("product", 25):
            factor = scope.pick(
                "factor", ["7", "n", "-3", "55063683", "(i64)flags", "0x80000000u", "(n - 5)"]
            )
            body.append(f"sum ^= {scope.pick('of', [name, name, 'i', '(u32)cursor'])} * {factor};")
        return braced(f"for ({scope.pick('header', headers).format(name)})", body)

    def counted_loop(self, scope: Scope, context: Context) -> list[str]:
        """A counter near the ends of its type that only products and its test use."""
        type_ = scope.pick("type", [I32, U32, U8, I8, U16, I16, I64, U64])
        step = scope.pick("step", [1, 1, 2, 3, -1, -2])
        top = 2 ** (type_.bits - type_.signed) - 1
        bottom, span = (-top if type_.signed else 0), abs(step) * MOST_TRIPS
        low = scope.pick("low", [0, 5, top - span, bottom])
        start, test = (low, "<") if step > 0 else (low + span, ">")
        if scope.chance("equality", 35):
            test = "!="
            if type_.bits < 32 or type_.wraps:
                start = scope.pick("wrapping", [start, top - 6, bottom + 6])
        first = f"({type_.name}){start}{'l' if type_.signed else 'ul'}"
        trips = scope.pick("trips", ["n", "n", str(MOST_TRIPS), "32", "4"])
        wide: Type = scope.pick(
            "wide", [U64, U32, U32] + [I64] * (type_.bits < 64) + [I32] * (type_.bits < 32)
        )
        factors = ["5", "n", "-7", "(n - 3)", "256"] + ["0x40000000u", "flags"] * wide.wraps
        body = [
            f"sum = (sum >> 1) + (({wide.name})c {part.pick('plus', ['', '+ 3', '- n'])}) * {part.pick('factor', factors)};"
            for part in scope.some("product", 1, 2)
        ]
        if scope.chance("sometimes", 30):
            body = braced(f"if ({self.condition(scope, context)})", body)
        header = f"for ({type_.name} c = {first}; c {test} ({type_.name})({first} + {trips} * {step}); c += {step})"
        return braced(header, body)

    def switch(self, scope: Scope, context: Context) -> list[str]:
        lines = []
        for number, part in enumerate(scope.some("case", 2, 3)):
            lines += braced(f"case {number}:", self.block(part, context))
            lines += [] if part.chance("falls", 30) else ["break;"]
        return braced(f"switch ((flags >> {scope.below('bit', 6)}) + i & 3)", lines)

    def statement(self, scope: Scope, context: Context) -> list[str]:
        nests = context.depth > 0
        form = scope.weighted(
            "statement",
            {
                "assign": 14,
                "if": 7 * nests,
                "switch": nests,
                "exit": 1,
                "counted": int(not context.counters),
                "loop": (6, 2, 0)[len(context.counters)] * nests,
                "hostile": 4 * self.hostile,
                "label": 3 * self.jumps,
                "goto": 3 * self.jumps,
            },
        )
        inner = replace(context, depth=context.depth - 1)
        if form == "if":
            lines = braced(
                f"if {self.condition(scope / 'if', context)}", self.block(scope / "then", inner)
            )
            return lines + (
                braced("else", self.block(scope / "else", inner))
                if scope.chance("else", 55)
                else []
            )
        if form == "exit":
            exits = ["continue", "break", "goto done"] if context.counters else ["goto done"]
            return [
                f"if ({self.condition(scope / 'if', context)} && flags & 256) {scope.pick('exit', exits)};"
            ]
        if form == "label":
            self.labels.append(context)
            return [f"label{len(self.labels) - 1}:;"]
        if form == "goto":
            self.gotos.append(scope)
            return [
                f"if ({self.condition(scope / 'if', context)} && fuel > 0) @{len(self.gotos) - 1}@"
            ]
        if form == "switch":
            return self.switch(scope, inner)
        builders = {
            "loop": self.loop,
            "counted": self.counted_loop,
            "hostile": self.hostile_statement,
        }
        return builders.get(form, self.assignment)(scope, context)

    def block(self, scope: Scope, context: Context) -> list[str]:
        return [line for part in scope.some("s", 1, 3) for line in self.statement(part, context)]

    def jump(self, scope: Scope) -> str:
        """Fuel bounds the jumps. One into a loop first brings its counter into range."""
        if not self.labels:
            return "fuel--;"
        label = scope.below("label", len(self.labels))
        counters = self.labels[label].counters
        target = f"label{label}"
        if self.hostile and scope.chance("computed", 25):
            target = f"*(flags & 512 ? &&done : &&{target})"
        resets = "".join(f"if ((u32){name} >= (u32)n) {name} = 0; " for name in counters)
        return f"{'if (n > 0) ' * bool(counters)}{{ fuel--; {resets}goto {target}; }}"

    def text(self) -> str:
        scope, seed, element = self.scope, self.seed, self.element.name
        kind = self.arithmetic.data_kind(self.element)
        context = Context(scope.pick("depth", [1, 2, 2, 3, 3]))
        body = [line for part in scope.some("top", 3, 7) for line in self.statement(part, context)]
        variables = [f"v{number}" for number in range(VARIABLES)]
        starts = [
            scope.pick(name, [f"in[{number}]"] * 4 + ["in[0]", "1"])
            for number, name in enumerate(variables)
        ]
        observed = [name for name in variables if scope.chance(f"live {name}", 60)]
        restrict = "restrict " if scope.chance("restrict", 40) else ""
        kernel = [
            f"{self.type.name} spare, {', '.join(f'{name} = {start}' for name, start in zip(variables, starts))};",
            f"{element} local[2] = {{in[5], in[6]}};",
            "int i = 0, j = 0, cursor = 0, packed = 0, best = 0, fuel = 6;",
            "volatile int device = 0;" if self.hostile else "",
            "u64 sum = 0; double real = 0;",
            "CLEANUP" * scope.chance("cleanup", 50),
            *body,
            "done:",
            "observe(sum + best), observe_real(real);",
            *(f"observe{'_real' if self.type.floating else ''}({name});" for name in observed),
            *["observe(i + j + cursor);"] * scope.chance("live counters", 30),
        ]
        run = [
            f"int n = number(0, 2) ? number(0, 9) : number(30, {MOST_TRIPS});",
            f"{element} *p = array({kind}, 0, 7), *q = alias(p, {kind}, 0, 7, 1, 1), *in = array({kind}, 0, 6);",
            f"{element} *a = array({kind}, -2, n + 1);",
            f"{element} *b = "
            + (f"array({kind}, -2, n + 1);" if restrict else f"alias(a, {kind}, -2, n + 1, 1, 1);"),
            f"struct record_{seed} s = {{0}};",
            f"fill({kind}, &g_{seed}, 1), fill({kind}, table_{seed}, 8);",
            f"s.first = in[3], s.rest[1] = in[4], s.pun.word = number(0, 1 << 30);",
            f"if (number(0, 4) == 0) p = table_{seed};",
            f"kernel_{seed}(n, number(0, 1 << 20), in, p, q, a, b, array({kind}, -2, n * n + 1), "
            f"array({kind}, 0, n - 1), number(0, 2) ? q : 0, &s);",
            "observe_real(s.first), observe_real(s.second), observe(s.pun.word + s.low + s.high);",
            *["observe_errno();"] * self.arithmetic.uses_errno,
        ]
        text = "\n".join(
            [
                f"struct record_{seed} {{ {element} first, second, rest[2]; unsigned low : 3; int high : 6;",
                "  union { u32 word; i16 half[2]; u8 byte[4]; } pun; };",
                f"{element} g_{seed}, table_{seed}[8];",
                f"static __attribute__((noinline)) void helper_{seed}({element} *to) {{ *to = g_{seed}; g_{seed} = 2; }}",
                *braced(
                    f"KERNEL kernel_{seed}(int n, u32 flags, {element} *in, {element} *p, "
                    f"{element} *q, {element} *{restrict}a, {element} *{restrict}b, {element} *{restrict}m, "
                    f"{element} *{restrict}tight, {element} *maybe, struct record_{seed} *s)",
                    kernel,
                ),
                *braced(f"RUNNER run_{seed}(void)", run),
            ]
        )
        for number, goto in enumerate(self.gotos):
            text = text.replace(f"@{number}@", self.jump(goto))
        return text + "\n"


def generate(scope: Scope, seed: int, exact: bool) -> Program:
    return c_program(seed, Branches(scope, seed, exact).text())
