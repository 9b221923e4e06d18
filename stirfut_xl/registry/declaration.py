"""One declaration per function. Every host, the help and the reference are made from it.

A function is a typed Python function whose arguments are `Annotated[type, kind, "help"]`. The kind reads
the cell, so the body sees typed values only. A later help text in the annotation replaces an earlier one.
"""

import inspect
import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from stirfut_xl.cells.kinds import CellKind, RangeKind
from stirfut_xl.cells.numbers import Number
from stirfut_xl.core.arrays import Dates, Floats

# The default of an optional number in a function over ranges, where None has no place in an array.
OMITTED = math.nan
REQUIRED: Any = inspect.Parameter.empty
_VBA_KEYWORDS = {"option"}  # those that are arguments' names; the VBA linter in the tests finds any other


@dataclass(eq=False, repr=False)
class Argument:
    name: str
    kind: CellKind[Any] | RangeKind[Any]
    help: str
    default: Any
    takes_arrays: bool

    @property
    def optional(self) -> bool:
        return self.default is not REQUIRED

    @property
    def vba_name(self) -> str:
        return f"{self.name}_" if self.name in _VBA_KEYWORDS else self.name

    @property
    def cell_default(self) -> float | str | None:
        """The default as it would be typed, or None where leaving it out has a meaning of its own."""
        if self.default is None or self.default is OMITTED:
            return None
        return self.default if isinstance(self.default, int | float | str) else str(self.default)

    def __str__(self) -> str:
        default = self.cell_default
        if default is None or not self.optional:
            return f"[{self.name}]" if self.optional else self.name
        typed = f'"{default}"' if isinstance(default, str) else str(default).upper()
        return f"[{self.name}={typed}]"


class Example(NamedTuple):
    """A formula and what it gives, from a source other than this code. `at` picks a table's row and column."""

    formula: str
    gives: float | str
    at: tuple[int, int] | None = None

    @property
    def one_cell_formula(self) -> str:
        return f"=INDEX({self.formula}, {self.at[0]}, {self.at[1]})" if self.at else f"={self.formula}"

    def is_met_by(self, value: object) -> bool:
        if isinstance(self.gives, str) or not isinstance(value, int | float):
            return value == self.gives
        return math.isclose(value, self.gives, rel_tol=1e-6)


@dataclass(eq=False, repr=False)
class Function:
    body: Callable[..., Any]
    example: Example
    elementwise: bool
    gives_errors: bool
    has_header: bool

    @property
    def name(self) -> str:
        return self.body.__name__

    @property
    def description(self) -> str:
        return inspect.cleandoc(self.body.__doc__ or "")

    @property
    def summary(self) -> str:
        return " ".join(self.description.partition("\n\n")[0].split())

    @property
    def topic(self) -> str:
        """The first line of the docstring of the module that declares the function."""
        return (inspect.getmodule(self.body).__doc__ or "").splitlines()[0].rstrip(".")

    @property
    def syntax(self) -> str:
        return f"{self.name}({', '.join(map(str, self.arguments))})"

    @property
    def signature(self) -> inspect.Signature:
        """As a caller sees it: no annotations, and defaults as they would be typed."""
        kind = inspect.Parameter.POSITIONAL_OR_KEYWORD
        defaults = {a.name: a.cell_default if a.optional else REQUIRED for a in self.arguments}
        return inspect.Signature([inspect.Parameter(name, kind, default=value) for name, value in defaults.items()])

    @cached_property
    def arguments(self) -> tuple[Argument, ...]:
        return tuple(map(_argument, inspect.signature(self.body).parameters.values()))

    @cached_property
    def result_kind(self) -> Number | None:
        """The limits of the result, where it is declared as `Annotated[Floats, kind]`."""
        [kind] = getattr(inspect.signature(self.body).return_annotation, "__metadata__", [None])
        return kind if isinstance(kind, Number) else None

    @cached_property
    def can_suggest(self) -> bool:
        """Whether a refusal is followed by a trial of other inputs. Not for a list, with which a trial may be slow."""
        return self.elementwise or all(isinstance(argument.kind, CellKind) for argument in self.arguments)

    @cached_property
    def days_and_prices(self) -> list[tuple[str, str]]:
        """Each argument of days with each quote or price, since one can pass for the other."""
        nouns = {argument.name: argument.kind.noun for argument in self.arguments if isinstance(argument.kind, Number)}
        prices = [name for name, noun in nouns.items() if noun in ("a quote", "a price")]
        return [(name, price) for name, noun in nouns.items() if noun == "days" for price in prices]


def _argument(parameter: inspect.Parameter) -> Argument:
    kind, *_, help_text = parameter.annotation.__metadata__
    takes_arrays = parameter.annotation.__origin__ in (Floats, Dates)
    return Argument(parameter.name, kind, help_text, parameter.default, takes_arrays)


REGISTRY: dict[str, Function] = {}


def worksheet_function(
    example: str,
    gives: float | str,
    at: tuple[int, int] | None = None,
    *,
    elementwise: bool = False,
    gives_errors: bool = False,
    has_header: bool = True,
) -> Callable[[Callable[..., Any]], Function]:
    """Declare a function. An `elementwise` one takes a range for any one-cell argument.

    Its body then gets arrays for arguments typed `Floats` or `Dates`, and is called once for each
    combination of the other arguments. Where a function `gives_errors`, each host turns a result such as the text
    #VALUE!, or a message, into its own error value. `has_header` is false for a table of bare values.
    """

    def register(body: Callable[..., Any]) -> Function:
        function = Function(body, Example(example, gives, at), elementwise, gives_errors, has_header)
        REGISTRY[function.name] = function
        return function

    return register
