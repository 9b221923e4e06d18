"""The stirfut command."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Annotated, Any

import typer

from stirfut_xl import __version__
from stirfut_xl.cli import setup, workbooks
from stirfut_xl.cli.options import OptionError
from stirfut_xl.cli.terminal import fail, say
from stirfut_xl.hosts.errors import HostError
from stirfut_xl.tables.files import FileError
from stirfut_xl.templates.kit.filling import FillError

_COMMANDS: dict[str, Any] = {
    "demo": workbooks.demo,
    "calc": workbooks.calc,
    "eval": workbooks.evaluate_formula,
    "new": workbooks.new,
    "export": workbooks.export,
    "open": workbooks.open_template,
    "install": setup.install,
    "uninstall": setup.uninstall,
    "doctor": setup.doctor,
}


class _Application(typer.Typer):
    def __call__(self, *words: Any, **options: Any) -> Any:
        # On Windows, Click would expand %NAME%, $NAME and * in a formula.
        return super().__call__(*words, **{"windows_expand_args": False} | options)


app = _Application(add_completion=False, no_args_is_help=True, rich_markup_mode=None, pretty_exceptions_enable=False)


@app.callback(invoke_without_command=True)
def main(version: Annotated[bool, typer.Option("--version", help="Print the version.")] = False) -> None:
    """Short-term interest-rate futures as spreadsheet functions."""
    if version:
        say(__version__)
        raise typer.Exit


@contextmanager
def _one_line_errors() -> Iterator[None]:
    try:
        yield
    except (FileError, FillError, HostError, OptionError) as error:
        fail(" ".join(str(error).split()))
    except OSError as error:
        fail(f"{error.filename or 'stirfut'}: {error.strerror}.")


for _name, _command in _COMMANDS.items():
    app.command(_name)(_one_line_errors()(_command))
