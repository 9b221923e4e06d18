"""Workbooks and single formulas, calculated by formualizer with the STIR_ functions registered."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, nullcontext
from datetime import date
from difflib import get_close_matches
from functools import partial
from io import BytesIO
from typing import Any, TypeAlias

from xlsxwriter import Workbook
from xlsxwriter.utility import xl_range_abs, xl_rowcol_to_cell

from stirfut_xl.cells.dates import from_serial, serials_from_1904, with_serials
from stirfut_xl.cells.values import Grid, error_text
from stirfut_xl.hosts.embedded.formulas import for_the_engine, top_left
from stirfut_xl.hosts.embedded.library import formualizer
from stirfut_xl.hosts.embedded.references import Area, Place, address, area_of, on_sheet
from stirfut_xl.hosts.embedded.settling import settle
from stirfut_xl.hosts.embedded.xlsx import prepare
from stirfut_xl.hosts.errors import HostError
from stirfut_xl.hosts.plain_books import is_valid_name, write_value
from stirfut_xl.hosts.serials import call_by_name, with_errors
from stirfut_xl.udfs.topics import REGISTRY

Caller: TypeAlias = Callable[[str, Sequence[Any]], Any]

_ERROR_TEXTS = {
    "Div": "#DIV/0!", "Na": "#N/A", "Name": "#NAME?", "Null": "#NULL!", "Num": "#NUM!", "Ref": "#REF!",
    "Value": "#VALUE!", "Spill": "#SPILL!", "Calc": "#CALC!", "Circ": "#CIRC!",
}  # fmt: skip
_SPARE_CELL = (1, 16_384)
_ERROR_KINDS = {text: kind for kind, text in _ERROR_TEXTS.items()}


def _engine_error(text: str) -> dict[str, str]:
    return {"type": "Error", "kind": _ERROR_KINDS.get(text, "Value")}


def _plain(value: Any, error: Callable[[str], str] = str) -> Any:
    """The engine's errors, which are dicts, as the text that a cell shows."""
    if isinstance(value, list):
        return [[_plain(cell, error) if type(cell) is dict else cell for cell in row] for row in value]
    return error(_ERROR_TEXTS.get(value["kind"], "#ERROR!")) if isinstance(value, dict) else value


def _full_name(entry: Mapping[str, Any]) -> str:
    """Excel gives a copied sheet names of its own, spelled like the workbook's."""
    return f"{entry['scope_sheet']}!{entry['name']}" if entry["scope_sheet"] else str(entry["name"])


class Calculation:
    """One workbook in the engine. `caller` stands between the engine and the functions."""

    def __init__(self, content: bytes, name: str = "The workbook", caller: Caller = call_by_name) -> None:
        self.prepared = prepare(content, name)
        self._caller = caller
        self.calls = 0
        self.last_result: Any = None
        settings = formualizer().EvaluationConfig()
        settings.enable_parallel = False  # our functions run one at a time anyway, and threads repeat more calls
        settings.date_system = "1904" if self.prepared.dates_from_1904 else "1900"
        try:
            config = formualizer().WorkbookConfig(eval_config=settings)
            self.engine = formualizer().Workbook.from_bytes(self.prepared.content, config=config)
        except Exception as error:
            raise HostError(f"{name} cannot be loaded: {error}") from None
        self.engine.set_temporal_egress("serial")
        for function in REGISTRY:
            self.engine.register_function(function, partial(self._call, function))
        self.engine.register_function("TOP_LEFT", top_left)
        self._names = {_full_name(entry): entry for entry in self.engine.get_named_ranges() if "sheet" in entry}

    def _date_system(self) -> AbstractContextManager[None]:
        return serials_from_1904() if self.prepared.dates_from_1904 else nullcontext()

    def _call(self, function: str, *values: Any) -> Any:
        self.calls += 1
        with self._date_system():
            self.last_result = self._caller(function, [_plain(value) for value in values])
            return with_errors(function, with_serials(self.last_result), _engine_error)

    def set(self, name: str, value: Any) -> None:
        """Put a value in a named cell."""
        entry = next((entry for known, entry in self._names.items() if known.lower() == name.lower()), None)
        if entry is None:
            nearest = get_close_matches(name, self._names, n=3)
            raise HostError(f"No cell is named {name}." + (f" Nearest: {', '.join(nearest)}." if nearest else ""))
        top, left, bottom, right = self._area(entry)
        if (top, left) != (bottom, right):
            raise HostError(f"{name} is a range of cells, and only a single cell can be set.")
        with self._date_system():
            self.engine.set_value(entry["sheet"], top, left, with_serials(value))

    def run(self) -> "Calculation":
        try:
            self.engine.evaluate_all()
            settle(self.engine, self.prepared.to_settle)
        except Exception as error:
            raise HostError(f"The formulas cannot be calculated: {error}") from None
        return self

    def values(self, sheet: str, area: Area, error: Callable[[str], str] = str) -> list[list[Any]]:
        """Cells as they are stored, with dates as serial numbers. An error value's text passes through `error`."""
        cells = self.engine.sheet(sheet).get_values(formualizer().RangeAddress(sheet, *area))
        rows: list[list[Any]] = _plain(cells, error)
        return rows

    def extent(self, place: Place) -> Area:
        """The cells that a formula's result fills."""
        sheet, row, column = place
        spill = self.engine.inspect_cell(on_sheet(sheet, address(row, column)), include_values=False).cell.spill
        return area_of(spill.extent.rpartition("!")[2]) if spill and spill.extent else (row, column, row, column)

    def value_of(self, formula: str, sheet: str) -> Any:
        """The value that a formula would have on that sheet, or None."""
        captured: list[Any] = []
        self.engine.register_function("CAPTURE", captured.append)
        self.engine.set_formula(sheet, *_SPARE_CELL, f"=CAPTURE({formula})")
        self.engine.evaluate_cell(sheet, *_SPARE_CELL)
        self.engine.set_value(sheet, *_SPARE_CELL, None)
        self.engine.unregister_function("CAPTURE")
        return _plain(captured[-1]) if captured else None

    def named_values(self) -> dict[str, Any]:
        """Each name's value in the order of the sheets; a range is a list of rows, without its blank tail."""
        sheets = list(self.prepared.formula_areas)
        in_order = sorted(self._names.values(), key=lambda entry: (sheets.index(entry["sheet"]), self._area(entry)))
        return {_full_name(entry): self._shown(entry) for entry in in_order if not entry["name"].startswith("_xl")}

    def problems(self) -> Iterator[tuple[str, str]]:
        """The address and text of each formula cell that holds an error or a message."""
        for sheet, areas in self.prepared.formula_areas.items():
            for stored in areas:
                area = self.extent((sheet, stored[0], stored[1]))  # a spill may have outgrown its stored range
                for row, cells in enumerate(self.values(sheet, area), area[0] - 1):
                    for column, cell in enumerate(cells, area[1] - 1):
                        if text := error_text(cell):
                            yield f"{sheet}!{xl_rowcol_to_cell(row, column)}", text

    def _shown(self, entry: Mapping[str, Any]) -> Any:
        top, left, bottom, right = area = self._area(entry)
        rows = self.values(entry["sheet"], area)
        while len(rows) > 1 and all(cell in (None, "") for cell in rows[-1]):
            rows.pop()
        with self._date_system():
            for row, cells in enumerate(rows, top):
                for column, cell in enumerate(cells, left):
                    if type(cell) is float and (entry["sheet"], row, column) in self.prepared.date_cells:
                        cells[column - left] = from_serial(cell) or cell
        return rows[0][0] if (top, left) == (bottom, right) else rows

    @staticmethod
    def _area(entry: Mapping[str, Any]) -> Area:
        return entry["start_row"], entry["start_col"], entry["end_row"], entry["end_col"]


def evaluate(formula: str, tables: Mapping[str, Grid] | None = None, caller: Caller = call_by_name) -> Any:
    """The value of one formula, with `tables` as named ranges."""
    formula = for_the_engine(formula.strip().removeprefix("="))
    parse = formualizer().parse
    try:
        parse(f"={formula}")
    except Exception as error:
        raise HostError(f"The formula cannot be read: {error}. Separate its arguments with commas.") from None
    calculation = Calculation(_book_of(tables or {}), caller=caller)
    captured: list[Any] = []
    calculation.engine.register_function("CAPTURE", captured.append)
    calculation.engine.set_formula("Formula", 1, 1, f"=CAPTURE({formula})")
    calculation.run()
    value = _plain(captured[-1]) if captured else calculation.values("Formula", (1, 1, 1, 1))[0][0]
    # The engine knows dates only as serials, so where the value is a function's own result, prefer that.
    return calculation.last_result if value == with_serials(calculation.last_result) else value


def _book_of(tables: Mapping[str, Grid]) -> bytes:
    content = BytesIO()
    with Workbook(content, {"in_memory": True}) as book:
        book.add_worksheet("Formula")
        for name, rows in tables.items():
            if not is_valid_name(name):
                raise HostError(f"{name} cannot name a range. Use a word that is not a cell address, such as fixings.")
            sheet = book.add_worksheet()
            for row, cells in enumerate(rows):
                for column, cell in enumerate(cells):
                    write_value(sheet, row, column, with_serials(cell) if isinstance(cell, date) else cell)
            book.define_name(name, f"={sheet.name}!{xl_range_abs(0, 0, len(rows) - 1, len(rows[0]) - 1)}")
    return content.getvalue()
