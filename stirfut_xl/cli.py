"""The stirfut command."""

import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any, NoReturn

import typer

from stirfut_xl import __version__
from stirfut_xl.cells.files import FileError, read_bytes
from stirfut_xl.cells.values import as_grid, error_text
from stirfut_xl.doctor import host_findings, python_findings, report_lines
from stirfut_xl.export import export
from stirfut_xl.hosts.choice import HOSTS, installed_hosts, present_program, working_program
from stirfut_xl.hosts.embedded.engine import Calculation, evaluate
from stirfut_xl.hosts.errors import HostError
from stirfut_xl.hosts.host import Finding
from stirfut_xl.options import OptionError, known_template, tables_of, typed_formula, values_of
from stirfut_xl.templates import TEMPLATES, FilledTemplate
from stirfut_xl.templates.kit.filling import FillError
from stirfut_xl.terminal import say, show_json, show_rows


class _Commands(typer.Typer):
    def __call__(self, *words: Any, **options: Any) -> Any:
        # On Windows, Click would expand %NAME%, $NAME and * in a formula.
        return super().__call__(*words, **{"windows_expand_args": False} | options)


app = _Commands(add_completion=False, no_args_is_help=True, rich_markup_mode=None, pretty_exceptions_enable=False)

WORKBOOKS_FOLDER = Path("stirfut-workbooks")
_PROBLEMS_SHOWN = 10

AsJson = Annotated[bool, typer.Option("--json", help="Print JSON, for another program.")]
Settings = Annotated[list[str] | None, typer.Option("--set", metavar="NAME=VALUE", help="Change a named cell.")]
Tables = Annotated[list[str] | None, typer.Option("--table", metavar="NAME=FILE", help="A CSV, text or Excel file.")]
TemplateName = Annotated[str, typer.Argument(help=f"One of: {', '.join(TEMPLATES)}.")]


class _Hosts(StrEnum):
    EXCEL = "excel"
    LIBREOFFICE = "libreoffice"
    LITE = "lite"


HostName = Annotated[_Hosts | None, typer.Argument(metavar="[excel|libreoffice|lite]", help="Default: what is found.")]


@app.callback(invoke_without_command=True)
def main(version: Annotated[bool, typer.Option("--version", help="Print the version.")] = False) -> None:
    """Short-term interest-rate futures as spreadsheet functions."""
    if version:
        say(__version__)
        raise typer.Exit


@app.command()
def demo() -> None:
    """Copy the templates to ./stirfut-workbooks, and work Example 11.1."""
    with _one_line_errors():
        paths = {template: WORKBOOKS_FOLDER / f"{template}.xlsx" for template in TEMPLATES}
        kept = [path.name for path in paths.values() if path.exists()]
        for template, path in paths.items():
            if not path.exists():
                _write(FilledTemplate(template), path)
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


@app.command()
def calc(
    book: Annotated[Path, typer.Argument(help="An .xlsx or .xlsm workbook. It is not changed.")],
    settings: Settings = None,
    as_json: AsJson = False,
) -> None:
    """Recalculate a workbook and print its named cells. Exits 1 on an error cell or a failed check."""
    with _one_line_errors():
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
        _fail("\n".join(problems))


@app.command("eval")
def evaluate_formula(
    formula: Annotated[str, typer.Argument(help='Such as "=STIR_CASHPRICE(94.2)".')],
    tables: Tables = None,
    as_json: AsJson = False,
) -> None:
    """Calculate one formula, with files as named ranges. Exits 1 on an error."""
    with _one_line_errors():
        value = evaluate(typed_formula(formula), tables_of(tables))
    if as_json:
        show_json(value)
    else:
        show_rows([list(row) for row in as_grid(value)])
    if any(error_text(cell) for row in as_grid(value) for cell in row):
        raise typer.Exit(1)


@app.command()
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
    with _one_line_errors():
        template = known_template(template)
        path = path or Path()
        is_named = not path.is_dir()
        if not is_named:
            path /= f"{template}.xlsx"
        if path.suffix.lower() not in (".xlsx", ".xlsm"):
            _fail(f"{path} must end in .xlsx or .xlsm.")
        if path.exists() and not force:
            _fail(f"{path} exists. Give another path, or add --force to replace it.")
        filled = FilledTemplate(template, values_of(settings), tables_of(tables))
        _write(filled, path)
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
    _write(filled, twin)
    say(f"Wrote {twin}\nIn Excel, open {twin.name} and choose Enable Content. In LibreOffice, open {plain.name}.")
    return True


@app.command("open")
def open_template(template: TemplateName) -> None:
    """Open a working copy of a template, kept in ./stirfut-workbooks. A copy already there is opened as it is."""
    with _one_line_errors():
        template, program = known_template(template), working_program()
        path = WORKBOOKS_FOLDER / f"{template}{program.workbook_suffix}"
        say(f"Opening your copy, {path}" if path.exists() else f"Opening a new copy, {path}")
        if not path.exists():
            _write(FilledTemplate(template), path)
        program.open(path)


@app.command()
def install(host_name: HostName = None) -> None:
    """Make the STIR_ functions available in a spreadsheet program. Run it again to upgrade."""
    with _one_line_errors():
        host = HOSTS[host_name] if host_name else present_program()
        for path in host.install():
            say(f"Wrote {path}")
        if not _show(finding for finding in host.findings() if finding.caution or not finding.ok):
            _fail("The functions will not work until that is mended.")
    say(host.next_steps)


@app.command()
def uninstall(host_name: HostName = None) -> None:
    """Remove what install wrote, and nothing else."""
    with _one_line_errors():
        hosts = [HOSTS[host_name]] if host_name else installed_hosts()
        removed = [path for host in hosts for path in host.uninstall()]
    say("\n".join(f"Removed {path}" for path in removed) or "There was nothing to remove.")


@app.command()
def doctor(host_name: HostName = None) -> None:
    """Check the set-up, run every function's example, and say what to mend. Exits 1 if anything fails."""
    with _one_line_errors():
        say("python", "bold")
        healthy = _show(python_findings())
        for host in [HOSTS[host_name]] if host_name else installed_hosts() or [present_program()]:
            say(host.name, "bold")
            healthy &= _show(host_findings(host))
    if not healthy:
        _fail("Mend what is marked FAIL. If that does not help, paste this report into a bug report.")
    say("All is well.")


def _show(findings: Iterable[Finding]) -> bool:
    """Print each finding as it comes. True if all are ok."""
    healthy = True
    for finding in findings:
        say("\n".join(report_lines(finding)), "" if finding.ok else "red")
        healthy &= finding.ok
    return healthy


def _write(filled: FilledTemplate, path: Path) -> None:
    content = filled.content(macros=path.suffix.lower() == ".xlsm")
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content)


@contextmanager
def _one_line_errors() -> Iterator[None]:
    try:
        yield
    except (FileError, FillError, HostError, OptionError) as error:
        _fail(" ".join(str(error).split()))
    except OSError as error:
        _fail(f"{error.filename or 'stirfut'}: {error.strerror}.")


app.command()(_one_line_errors()(export))


def _fail(text: str) -> NoReturn:
    say(text, "red", error=True)
    raise typer.Exit(1)
