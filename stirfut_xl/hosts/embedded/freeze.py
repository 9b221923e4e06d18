"""A copy of a workbook in which each STIR_ formula is its value."""

import re
import zlib
from dataclasses import dataclass
from datetime import date
from functools import partial
from typing import Any
from xml.etree import ElementTree as ET
from xml.parsers.expat import ExpatError
from zipfile import BadZipFile

from stirfut_xl.hosts.embedded import detach
from stirfut_xl.hosts.embedded.constants import with_constants
from stirfut_xl.hosts.embedded.doubts import differs, doubts
from stirfut_xl.hosts.embedded.engine import Calculation
from stirfut_xl.hosts.embedded.formulas import calls_ours
from stirfut_xl.hosts.embedded.notice import add_notice
from stirfut_xl.hosts.embedded.package import BOOK, Package
from stirfut_xl.hosts.embedded.references import SHEET, Place, area_of, cells_of, label, range_address, sheet_named
from stirfut_xl.hosts.embedded.sheets import Error, Formula, Sheet
from stirfut_xl.hosts.embedded.xlsx import damaged
from stirfut_xl.hosts.errors import HostError
from stirfut_xl.tables.files import open_archive
from stirfut_xl.tables.sheet_files import sheet_parts

_STATUS_CELL = (3, 1)  # where each sheet of a template repeats the status line
_ONE_CELL = re.compile(rf"(?:({SHEET})!)?(\$?[A-Z]+\$?\d+)")


@dataclass(frozen=True)
class Copy:
    content: bytes
    fixed: int  # formulas
    warnings: list[str]


def freeze(content: bytes, name: str, today: date, macros: bool = False) -> Copy:
    """With `macros` the copy is an .xlsm, and keeps any that the workbook has."""
    try:
        export = _Export(content, name)
    except (KeyError, ExpatError, ET.ParseError, BadZipFile, zlib.error):
        raise damaged(name) from None
    return export.copy(today, macros)


class _Export:
    def __init__(self, content: bytes, name: str) -> None:
        archive = open_archive(content, name)
        self.package = Package(archive)
        self.sheets = {title: Sheet(title, self.package.xml(part)) for title, part in sheet_parts(archive).items()}
        self.formulas = [formula for sheet in self.sheets.values() for formula in sheet.formulas()]
        self.calculation = Calculation(self.package.packed(), name).run()
        self.ours = {f.place: f for f in self.formulas if self._is_ours(f.text, f.place)}
        self.doubts = doubts(self.formulas, self.calculation)
        for place in self.ours:
            if place in self.doubts:
                raise HostError(
                    f"{label(place)} cannot be given a value, because {self.doubts[place]}. "
                    "Change that formula or paste its value over it, and export again."
                )

    def copy(self, today: date, macros: bool) -> Copy:
        failure = self._failure()
        warnings = [*self._cautions(), *self._detach_names_and_rules()]
        fixed = f"Fixed values of {today.day} {today:%B %Y}: changing an input does not update the results."
        status = self._status_cell()
        if status:
            self.calculation.set("status", f"{fixed} {failure or 'All checks passed.'}")
            self.calculation.run()
        for formula in self.formulas:
            self._write(formula, fix=formula.place in self.ours or formula.place == status)
        sheets = list(self.sheets.values())
        for sheet in sheets:
            sheet.close()
        if not self.ours:
            warnings.append("No cell has a STIR_ formula.")
        elif not (status and self._opens_on_the_status()):
            more = "Each STIR_ formula was replaced by its value. The other formulas still calculate."
            add_notice(self.package, sheets, [fixed, more, *filter(None, [failure]), *warnings])
        detach.drop_links_to_the_addin(self.package, sheets)
        detach.set_file_type(self.package, macros)
        self.package.drop("calcChain")  # it lists the formulas, and Excel rebuilds it
        for settings in self.package.xml(BOOK).iterfind("calcPr"):
            settings.set("fullCalcOnLoad", "1")
        return Copy(self.package.packed(), len(self.ours), [*filter(None, [failure]), *warnings])

    def _is_ours(self, formula: str, place: Place) -> bool:
        return calls_ours(self.calculation.prepared.for_engine(formula, place))

    def _failure(self) -> str | None:
        named = self.calculation.named_values()
        if named.get("checks_ok", True) not in (True, 1):
            return f"The workbook fails its checks. {named.get('status') or 'checks_ok is not TRUE.'}"
        doubted = set(map(label, self.doubts))
        problems = [f"{cell}: {text}" for cell, text in self.calculation.problems() if cell not in doubted]
        return f"The workbook has errors in {_count(problems, 'cell')}, first {problems[0]}" if problems else None

    def _cautions(self) -> list[str]:
        cautions = []
        if self.doubts:
            cause = next(iter(self.doubts.values()))
            cautions.append(f"{_count(self.doubts, 'formula')} left for the spreadsheet to calculate: {cause}.")
        changed, resized = [], []
        for formula in self.formulas:
            sheet, row, column = formula.place
            if formula.place in self.doubts:
                continue
            stored = self.sheets[sheet].stored(row, column)
            if differs(stored, value := self.calculation.values(sheet, (row, column, row, column))[0][0]):
                changed.append(f"{label(formula.place)} was {_shown(stored)} and is now {_shown(value)}")
            if not formula.is_dynamic and (extent := self.calculation.extent(formula.place)) != formula.area:
                resized.append(f"{label(formula.place)} now fills {range_address(extent)}")
        if changed:
            cautions.append(
                f"{_count(changed, 'result')} changed since the workbook was saved. Check why {changed[0]}."
            )
        if resized:
            cautions.append(f"{_count(resized, 'array')} changed size: {resized[0]}.")
        return cautions

    def _detach_names_and_rules(self) -> list[str]:
        warnings, titles = [], list(self.sheets)
        for name in self.package.xml(BOOK).iterfind("definedNames/definedName"):
            title = titles[int(name.get("localSheetId", "0"))]
            name.text = self._detached(name.text or "", title, arrays=True)
            if calls_ours(name.text):
                name.text = "NA()"
                warnings.append(f"The name {name.get('name')} has no one value, and is #N/A in the copy.")
        for title, sheet in self.sheets.items():
            for rule in detach.rules_of(sheet):
                rule.text = self._detached(rule.text or "", title, arrays=False)
            for kind in detach.drop_rules(sheet, partial(self._still_needs_us, title)):
                warnings.append(f"A {kind} on {title} needs the STIR_ functions, and is left out.")
        detach.drop_table_formulas(self.package, partial(self._is_ours, place=(titles[0], 1, 1)))
        return warnings

    def _still_needs_us(self, sheet: str, formula: str) -> bool:
        """Whether it calls a function, or a name, that could not be made a constant."""
        in_full = self.calculation.prepared.for_engine(formula, (sheet, 1, 1))
        return calls_ours(formula) or calls_ours(self._detached(in_full, sheet, arrays=True))

    def _detached(self, formula: str, sheet: str, arrays: bool) -> str:
        # A call outside the cells might read a value that is in doubt.
        if calls_ours(formula) and not self.doubts:
            formula = with_constants(formula, sheet, self.calculation, arrays)
        return detach.with_spills_as_ranges(formula, partial(self._spill_range, sheet))

    def _spill_range(self, sheet: str, anchor: str) -> str | None:
        place = self._place_of(anchor, sheet)
        if place is None or place not in self.ours:
            return None
        prefix = f"{anchor.rpartition('!')[0]}!" if "!" in anchor else ""
        return prefix + re.sub(r"[A-Z]+|\d+", r"$\g<0>", range_address(self.calculation.extent(place)))

    def _place_of(self, reference: str, sheet: str) -> Place | None:
        """The one cell that an address or a name stands for."""
        found = _ONE_CELL.fullmatch(self.calculation.prepared.for_engine(reference, (sheet, 1, 1), ranges_too=True))
        return (sheet_named(found[1]) if found[1] else sheet, *area_of(found[2])[:2]) if found else None

    def _status_cell(self) -> Place | None:
        """A template's status line. Anyone may call a cell status, so its companions must be there too."""
        status, ok, version = (self._place_of(name, "") for name in ("status", "checks_ok", "addin_version"))
        is_formula = any(formula.place == status for formula in self.formulas)
        return status if is_formula and ok and version in self.ours else None

    def _opens_on_the_status(self) -> bool:
        view = self.package.xml(BOOK).find("bookViews/workbookView")
        number = 0 if view is None else int(view.get("activeTab", "0"))
        sheet = list(self.sheets.values())[min(number, len(self.sheets) - 1)]
        if not any(f.place == (sheet.name, *_STATUS_CELL) and f.text.startswith("status") for f in self.formulas):
            return False
        for scrolled in sheet.root.iter("sheetView"):
            scrolled.attrib.pop("topLeftCell", None)
        return True

    def _write(self, formula: Formula, fix: bool) -> None:
        title, top, left = formula.place
        sheet = self.sheets[title]
        if not fix and formula.text:
            text = detach.with_spills_as_ranges(formula.text, partial(self._spill_range, title))
            if formula.kind == "shared" and "ANCHORARRAY" in formula.text.upper():
                formula.element.attrib.clear()  # each cell of the group may now read a range of another size
            if formula.kind != "shared":
                formula.element.text = text
        if formula.place in self.doubts:
            return  # with whatever value was saved
        extent = self.calculation.extent(formula.place)
        write = sheet.fix if fix else sheet.store
        if extent != formula.area:
            for row, column in cells_of(formula.area):
                # Cells that the array no longer reaches, unless another has spilled into them.
                if self.calculation.values(title, (row, column, row, column))[0][0] is None:
                    write(row, column, None)
        for row, cells in enumerate(self.calculation.values(title, extent, Error), top):
            for column, value in enumerate(cells, left):
                write(row, column, value)
        if not fix and formula.is_dynamic:
            formula.element.set("ref", range_address(extent))


def _count(things: Any, noun: str) -> str:
    return f"{len(things):,} {noun}" + "s" * (len(things) != 1)


def _shown(value: Any) -> str:
    return f"{value:.10g}" if isinstance(value, float) else repr(value)
