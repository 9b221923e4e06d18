"""The checks behind stirfut doctor."""

import platform
import sys
from collections.abc import Callable, Iterator, Sequence
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path
from typing import Any

from stirfut_xl import __version__
from stirfut_xl.cli.terminal import plain
from stirfut_xl.hosts.embedded.engine import evaluate
from stirfut_xl.hosts.errors import HostError
from stirfut_xl.hosts.excel.machine import unsuitable_python
from stirfut_xl.hosts.host import Finding, Host, Program
from stirfut_xl.udfs.topics import REGISTRY

CHECKED_XLWINGS = "0.37.8"
_LIBRARIES = ("numpy", "holidays", "formualizer", "pyopenvba")
_FAILURES_SHOWN = 5
_REINSTALL = "Install stirfut-xl again with pip, in a fresh virtual environment."


def python_findings() -> Iterator[Finding]:
    yield Finding("stirfut_xl", True, f"{__version__} on {platform.platform()}")
    yield Finding("Interpreter", True, f"{platform.python_version()} at {sys.executable}")
    yield from unsuitable_python()
    try:
        yield Finding("Libraries", True, ", ".join(f"{library} {version(library)}" for library in _LIBRARIES))
    except PackageNotFoundError as error:
        yield Finding("Libraries", False, f"{error.name} is not installed", _REINSTALL)
    xlwings = version("xlwings")
    yield Finding("xlwings", xlwings == CHECKED_XLWINGS, xlwings, f"Run: pip install xlwings=={CHECKED_XLWINGS}")
    yield from _examples(lambda formulas: list(map(evaluate, formulas)), _REINSTALL)


def host_findings(host: Host) -> Iterator[Finding]:
    findings = list(host.findings())
    yield from findings
    if not isinstance(host, Program):
        return
    if host.is_present() and host.is_installed():
        cause_known = not all(finding.ok for finding in findings)
        yield from _examples(host.calculate, "Fix the failures above first." if cause_known else host.troubleshooting)
    elif not host.is_present():
        yield Finding("Examples", False, "not run: the program was not found", "Install it, or use another host.")


def report_lines(finding: Finding) -> list[str]:
    """Without the home folder, whose name need not go into a bug report."""
    mark = "note" if finding.caution else "ok  " if finding.ok else "FAIL"
    lines = [f"  {mark}  {finding.subject}: {finding.detail}"]
    if finding.fix and (finding.caution or not finding.ok):
        lines.append(f"        {finding.fix}")
    home = Path.home()
    return [line.replace(str(home), "~") for line in lines] if home.name else lines


def _examples(calculate: Callable[[Sequence[str]], list[Any]], fix: str) -> Iterator[Finding]:
    examples = {name: function.example for name, function in REGISTRY.items()}
    try:
        values = calculate([example.one_cell_formula for example in examples.values()])
    except (HostError, OSError) as error:
        yield Finding("Examples", False, str(error), fix)
        return
    wrong = {name: value for name, value in zip(examples, values, strict=True) if not examples[name].is_met_by(value)}
    for name, value in list(wrong.items())[:_FAILURES_SHOWN]:
        yield Finding(name, False, f"gave {plain(value) or 'an error value'} for {examples[name].gives}")
    yield Finding("Examples", not wrong, f"{len(examples) - len(wrong)} of {len(examples)} are right", fix)
