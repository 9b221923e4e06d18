"""The commands that make, calculate and open workbooks."""

import sys
from collections.abc import Callable
from datetime import date
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from stirfut_xl.cells.values import as_grid, error_text
from stirfut_xl.cli.options import known_template, tables_of, typed_formula, values_of
from stirfut_xl.cli.terminal import fail, say, show_json, show_rows
from stirfut_xl.hosts.choice import HOSTS, working_program
from stirfut_xl.hosts.embedded.engine import Calculation, evaluate
from stirfut_xl.hosts.embedded.freeze import freeze
from stirfut_xl.tables.files import FileError, read_bytes
from stirfut_xl.templates import TEMPLATES, FilledTemplate, sample

WORKBOOKS_FOLDER = Path("stirfut-workbooks")
_PROBLEMS_SHOWN = 10

AsJson = Annotated[bool, typer.Option("--json", help="Print JSON, for another program.")]
Settings = Annotated[list[str] | None, typer.Option("--set", metavar="NAME=VALUE", help="Change a named cell.")]
Tables = Annotated[list[str] | None, typer.Option("--table", metavar="NAME=FILE", help="A CSV, text or Excel file.")]
TemplateName = Annotated[str, typer.Argument(help=f"One of: {', '.join(TEMPLATES)}.")]


def demo() -> None:
    """Copy the templates to ./stirfut-workbooks, and work Example 11.1."""
    paths = {template: WORKBOOKS_FOLDER / f"{template}.xlsx" for template in TEMPLATES}
    kept = [path.name for path in paths.values() if path.exists()]
    for template, path in paths.items():
        if not path.exists():
            _write(partial(sample, template), path)
    cell = FilledTemplate("repo_arbitrage")
    say("Example 11.1, recalculated from repo_arbitrage.xlsx\n", "bold")
    show_rows(
        [
            [f"Buy the {cell['bill_days']:.0f}-day bill at", f"{cell['bill_price']:.2f}"],
            [f"Borrow for {cell['delivery_days']:.0f} days at", f"{cell['repo_rate']:.2%}"],
            [f"Sell the futures, quoted {cell['futures_quote']:.2f}, at", f"{cell['futures_price']:.2f}"],
            ["Implied repo rate", f"{cell['implied_repo']:.2%}"],
            [f"{cell['best_trade']} profit", f"${cell['arbitrage_profit']:,.0f}"],
            ["With the bill price unrounded", f"${cell['unrounded_profit']:,.0f}"],
        ]
    )
    say(f"\nThe workbooks are in {WORKBOOKS_FOLDER}." + (f" Left as they were: {', '.join(kept)}." if kept else ""))
    say("To change their inputs in a spreadsheet, run: stirfut install, then stirfut open repo_arbitrage")


def calc(
    book: Annotated[Path, typer.Argument(help="An .xlsx or .xlsm workbook. It is not changed.")],
    settings: Settings = None,
    as_json: AsJson = False,
) -> None:
    """Recalculate a workbook and print its named cells. Exits 1 on an error cell or a failed check."""
    calculation = Calculation(read_bytes(book), str(book))
    for name, value in values_of(settings).items():
        calculation.set(name, value)
    values = calculation.run().named_values()
    if as_json:
        show_json(values)
    else:
        show_rows([[name, value] for name, value in values.items() if not isinstance(value, list)])
    problems = [f"{address}: {text}" for address, text in calculation.problems()]
    if values.get("checks_ok", True) not in (True, 1):
        problems.insert(0, f"checks_ok is not TRUE. {values.get('status', '')}")
    if len(problems) > _PROBLEMS_SHOWN:
        problems[_PROBLEMS_SHOWN:] = [f"and {len(problems) - _PROBLEMS_SHOWN} more."]
    if problems:
        fail("\n".join(problems))


def evaluate_formula(
    formula: Annotated[str, typer.Argument(help='Such as "=STIR_CASHPRICE(94.2)".')],
    tables: Tables = None,
    as_json: AsJson = False,
) -> None:
    """Calculate one formula, with files as named ranges. Exits 1 on an error."""
    value = evaluate(typed_formula(formula), tables_of(tables))
    if as_json:
        show_json(value)
    else:
        show_rows([list(row) for row in as_grid(value)])
    if any(error_text(cell) for row in as_grid(value) for cell in row):
        raise typer.Exit(1)


def new(
    template: TemplateName,
    path: Annotated[
        Path | None, typer.Argument(help="An .xlsx, or an .xlsm to carry its own macros. Default: TEMPLATE.xlsx here.")
    ] = None,
    tables: Tables = None,
    settings: Settings = None,
    force: Annotated[bool, typer.Option("--force", help="Replace the file if it exists.")] = False,
) -> None:
    """Write a fresh copy of a template, with your own data if you give any."""
    template = known_template(template)
    path = path or Path()
    is_named = not path.is_dir()
    if not is_named:
        path /= f"{template}.xlsx"
    if path.suffix.lower() not in (".xlsx", ".xlsm"):
        fail(f"{path} must end in .xlsx or .xlsm.")
    if path.exists() and not force:
        fail(f"{path} exists. Give another path, or add --force to replace it.")
    filled = FilledTemplate(template, values_of(settings), tables_of(tables))
    _write(filled.content, path)
    say(f"Wrote {path}")
    has_macros = path.suffix.lower() == ".xlsm"
    if sys.platform == "win32" and not has_macros:
        has_macros = _write_macro_twin(filled, path, replace=force and not is_named)
    if not filled["checks_ok"]:
        say(f"Its inputs need fixing: {filled['status']}", "red", error=True)
    if has_macros and not HOSTS["excel"].is_installed():
        say("The .xlsm is for Excel on Windows. On the machine that opens it, run once: stirfut install excel")


def _write_macro_twin(filled: FilledTemplate, plain: Path, replace: bool) -> bool:
    """Its own wrappers are sure to bind in Excel, where those of an .xlsx may not."""
    twin = plain.with_suffix(".xlsm")
    if twin.exists() and not replace:
        say(f"Left {twin} as it was, so it does not have these inputs. Open {plain}.")
        return False
    _write(filled.content, twin)
    say(f"Wrote {twin}\nIn Excel, open {twin.name} and choose Enable Content. In LibreOffice, open {plain.name}.")
    return True


def export(
    book: Annotated[Path, typer.Argument(help="An .xlsx or .xlsm workbook. It is not changed.")],
    copy: Annotated[Path, typer.Argument(help="The .xlsx to write, or an .xlsm to keep the macros.")],
    force: Annotated[bool, typer.Option("--force", help="Replace the copy if it exists.")] = False,
) -> None:
    """Write a copy that opens without the add-in: each STIR_ formula becomes its value."""
    content = read_bytes(book)
    if copy.exists() and copy.samefile(book):
        raise FileError(f"{copy} is the workbook itself, which would lose its formulas. Give the copy another name.")
    if copy.suffix.lower() not in (".xlsx", ".xlsm"):
        raise FileError(f"{copy} must end in .xlsx or .xlsm.")
    if copy.exists() and not force:
        raise FileError(f"{copy} exists. Give another path, or add --force to replace it.")
    frozen = freeze(content, str(book), date.today(), macros=copy.suffix.lower() == ".xlsm")
    copy.parent.mkdir(parents=True, exist_ok=True)
    copy.write_bytes(frozen.content)
    say(f"Wrote {copy}. STIR_ formulas replaced by their values: {frozen.fixed:,}.")
    for warning in frozen.warnings:
        say(" ".join(warning.split()), "red", error=True)


def open_template(template: TemplateName) -> None:
    """Open a working copy of a template, kept in ./stirfut-workbooks. A copy already there is opened as it is."""
    template, program = known_template(template), working_program()
    path = WORKBOOKS_FOLDER / f"{template}{program.workbook_suffix}"
    say(f"Opening your copy, {path}" if path.exists() else f"Opening a new copy, {path}")
    if not path.exists():
        _write(partial(sample, template), path)
    program.open(path)


def _write(content_with_macros: Callable[[bool], bytes], path: Path) -> None:
    content = content_with_macros(path.suffix.lower() == ".xlsm")
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content)
