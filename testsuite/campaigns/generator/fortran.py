"""Loop nests and array syntax in Fortran, on explicit-shape, assumed-shape and allocatable arrays."""

from .choices import Scope
from .layouts import Layout
from .program import KINDS, Program, indented
from .stencils import Array, Reference, Stencils
from .values import F32, F64, I32, I64, Arithmetic, Type, Value

PRELUDE = f"""\
module harness
  use iso_c_binding
  enum, bind(c)
    enumerator :: {", ".join(KINDS)}
  end enum
  interface
    integer(8) function trips(axis, axes, most) bind(c)
      value axis, axes, most; integer axis, axes; integer(8) most
    end function
    type(c_ptr) function array(kind, first, last) bind(c)
      import; value kind, first, last; integer(8) first, last
    end function
    subroutine fill(kind, start, count) bind(c)
      import; value kind, start, count; type(c_ptr) start; integer(8) count
    end subroutine
    subroutine observe_real(number) bind(c)
      real(8), value :: number
    end subroutine
  end interface
end module
"""

TYPES = {F64: 5, F32: 3, I32: 2, I64: 1}
INTRINSICS = {
    "min": "min",
    "max": "max",
    "%": "mod",
    "&": "iand",
    "|": "ior",
    "^": "ieor",
    ">>": "shifta",
}


def declared(type_: Type) -> str:
    return f"{'real' if type_.floating else 'integer'}({type_.bits // 8})"


class FortranArithmetic(Arithmetic):
    def spell_constant(self, number: float, type_: Type) -> str:
        text = f"{float(number) if type_.floating else int(number)}_{type_.bits // 8}"
        return f"({text})" if number < 0 else text

    def spell_cast(self, text: str, type_: Type) -> str:
        return f"{'real' if type_.floating else 'int'}({text}, {type_.bits // 8})"

    def spell_binary(self, operator: str, left: str, right: str, type_: Type) -> str:
        if operator in INTRINSICS:
            return f"{INTRINSICS[operator]}({left}, {right})"
        if operator in "+-" and left.startswith("("):
            left = left[1:-1]  # Parentheses would forbid regrouping.
        return f"({left} {operator} {right})"

    def spell_call(self, function: str, arguments: list[str], type_: Type) -> str:
        return (
            f"({' ** '.join(arguments)})"
            if function == "pow"
            else f"{function.removeprefix('f')}({arguments[0]})"
        )

    def spell_select(self, condition: str, then: str, otherwise: str) -> str:
        return f"merge({then}, {otherwise}, {condition})"

    def guarded_by(self, divisor: Value, quotient: Value) -> Value:
        return divisor  # MERGE may evaluate both sides.

    def operators(self, type_: Type) -> dict[str, int]:
        # Fortran leaves MIN and MAX of a NaN to the compiler.
        unsafe = ("min", "max") if type_.floating and not self.exact else ()
        return {
            name: weight for name, weight in super().operators(type_).items() if name not in unsafe
        }

    def unusual(self, scope: Scope, value: Value) -> Value:
        return self.binary("-", self.constant(1, value.type), value)

    def detours(self, type_: Type) -> list[Type]:
        return [F32, F64] if type_.floating else [I32, I64]


class FortranNest:
    def __init__(self, scope: Scope, seed: int, exact: bool) -> None:
        self.scope, self.seed = scope, seed
        self.arithmetic = FortranArithmetic(exact)
        self.style = scope.pick(
            "style", ["explicit", "assumed", "contiguous", "allocatable", "section"]
        )
        self.whole_arrays = scope.chance("array syntax", 30)
        self.stencils = Stencils(scope / "stencils", self.arithmetic, self.spell, TYPES)
        self.stencils.irregular = False
        self.stencils.leaves["constant"] = 0  # The front end rejects LOG(0.0) and the like.
        self.stencils.channels = 1
        for array in self.stencils.inputs:
            array.channels = 1
            array.axes = self.stencils.all_axes() if self.whole_arrays else array.axes
        self.layout = Layout(scope / "layout", seed)
        self.loops = self.layout.loops = self.stencils.loops
        self.outputs: list[Array] = []

    def spell(self, reference: Reference) -> str:
        array, subscripts = reference.array, []
        for axis, offset in zip(array.axes, reference.offsets):
            loop, scale = self.loops[axis], array.stride if axis == array.axes[-1] else 1
            if self.whole_arrays:
                subscripts.append(
                    f"{scale} * @{loop.name}{offset.text()} : {scale} * (e{loop.name} - 1){offset.text()} : {scale * loop.step}"
                )
            else:
                subscripts.append(f"{scale} * {loop.name}{offset.text()}".removeprefix("1 * "))
        return f"{array.name}({', '.join(reversed(subscripts))})"

    def statement(self, scope: Scope) -> list[str]:
        stencils, arithmetic = self.stencils, self.arithmetic
        value = stencils.expression(scope)
        form = scope.weighted(
            "statement", {"store": 8, "in place": 2, "reduce": 0 if self.whole_arrays else 2}
        )
        if form == "reduce":
            line = f"total = total + {value.text}"
        else:
            array = scope.pick("array", stencils.inputs)
            if form == "store":
                array = Array(f"o{len(self.outputs)}", stencils.type, stencils.all_axes())
                self.outputs.append(array)
            else:
                value = arithmetic.stored(value, array.type)
            line = (
                f"{stencils.element_at(array, stencils.origin, stencils.origin, 0)} = {value.text}"
            )
        if scope.chance("guarded", 15) and not self.whole_arrays:
            return [f"if ({stencils.condition(scope / 'if', stencils.origin)}) {line}"]
        return [line]

    def nest(self) -> list[str]:
        lines = [
            line for part in self.scope.some("statement", 1, 2) for line in self.statement(part)
        ]
        for loop in [] if self.whole_arrays else self.loops:
            first, last = f"@{loop.name}", f"e{loop.name} - {loop.step}"
            bounds = (
                f"{last}, {first}, -{loop.step}"
                if loop.downward
                else f"{first}, {last}, {loop.step}"
            )
            lines = [f"do {loop.name} = {bounds}", *indented(lines), "end do"]
        return lines

    def bounds(self, array: Array, form: str) -> str:
        return f"{array.name}({', '.join(form.format(extent) for extent in reversed(self.layout.extents(array)))})"

    def allocation(self, array: Array) -> list[str]:
        name, kind = array.name, self.arithmetic.data_kind(array.type)
        if self.style in ("allocatable", "section"):
            bounds = self.bounds(array, "0:{} - 1")
            return [
                f"if (allocated({name})) deallocate({name})",
                f"allocate({bounds})",
                f"call fill({kind}, c_loc({name}), size({name}, kind=8))",
            ]
        first, last = self.layout.touched_range(array)
        extents = ", ".join(reversed(self.layout.extents(array)))
        return [
            f"call c_f_pointer(array({kind}, int({first}, 8), int(merge(-1, {last}, empty), 8)), {name}, [{extents}])"
        ]

    def actual(self, array: Array) -> str:
        """A section that runs backwards gives an assumed-shape array a stride other than 1."""
        if self.style != "section" or not self.scope.chance(f"reversed {array.name}", 60):
            return array.name
        return f"{array.name}({self.layout.extents(array)[-1]} - 1:0:-1{', :' * (len(array.axes) - 1)})"

    def text(self) -> str:
        nest = self.nest()
        arrays = [array for array in self.stencils.inputs + self.outputs if array.reach]
        owned = arrays if self.style in ("allocatable", "section") else []
        passed = [] if self.style == "allocatable" else arrays
        sizes = ", ".join(f"e{loop.name}, w{loop.name}" for loop in self.loops)
        arguments = ", ".join([sizes, "k", *(array.name for array in passed)])
        shape = "0:{} - 1" if self.style == "explicit" else "0:"
        contiguous = ", contiguous" * (self.style == "contiguous")
        kernel = [
            f"integer :: {sizes}, x, y, z",
            f"{declared(self.stencils.type)} :: k",
            *(
                f"{declared(array.type)}{contiguous} :: {self.bounds(array, shape)}"
                for array in passed
            ),
            "real(8) :: total",
            "total = 0; x = 1; y = 2; z = 3",
            *nest,
            "call observe_real(total)",
        ]
        run = [
            f"integer :: {sizes}",
            "logical :: empty",
            f"{declared(self.stencils.type)}, volatile :: k",
            *(
                f"{declared(array.type)}, pointer, contiguous :: {self.bounds(array, ':')}"
                for array in passed
                if not owned
            ),
        ]
        for axis, loop in enumerate(self.loops):
            run.append(
                f"e{loop.name} = {loop.start} + {loop.step} * trips({axis}, {len(self.loops)}, 99999_8)"
            )
            run.append(f"w{loop.name} = e{loop.name} + {max(loop.halo, 1)}")
        run.append(
            f"empty = {' .or. '.join(f'e{loop.name} == {loop.start}' for loop in self.loops)}"
        )
        run += [line for array in arrays for line in self.allocation(array)]
        actuals = ", ".join([sizes, "k", *(self.actual(array) for array in passed)])
        run += ["k = 3", f"call kernel_{self.seed}({actuals})"]
        text = "\n".join(
            [
                f"module program_{self.seed}",
                "use harness",
                *(
                    f"{declared(array.type)}, allocatable, target :: {self.bounds(array, ':')}"
                    for array in owned
                ),
                "contains",
                f"subroutine kernel_{self.seed}({arguments})",
                *indented(kernel),
                "end subroutine",
                f"subroutine run_{self.seed}() bind(c)",
                *indented(run),
                "end subroutine",
                "end module\n",
            ]
        )
        for loop in self.loops:
            text = text.replace(f"@{loop.name}", str(loop.start))
        return text


def generate(scope: Scope, seed: int, exact: bool) -> Program:
    return Program(seed, FortranNest(scope, seed, exact).text())
