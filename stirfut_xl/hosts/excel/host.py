"""The add-in in the user's Windows profile. It needs no administrator, and no access to the VBA project."""

import os
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from importlib.metadata import version
from pathlib import Path
from typing import Any

from stirfut_xl.hosts.errors import HostError
from stirfut_xl.hosts.excel import config, machine, projects, windows
from stirfut_xl.hosts.host import Finding, Program
from stirfut_xl.udfs.topics import REGISTRY


class Excel(Program):
    name = "excel"
    next_steps = "Start Excel, and type =STIR_CASHPRICE(94.2) in a cell. It should show 98.55."
    workbook_suffix = ".xlsm"  # its own wrappers are sure to bind
    troubleshooting = (
        "Ask your IT team whether a policy disables macros, or blocks Office from starting a child process. Office "
        "from the Microsoft Store may not start Python either. xlwings Lite needs neither: stirfut install lite"
    )

    @property
    def addin_path(self) -> Path:
        return _folder("APPDATA") / "Microsoft/Excel/XLSTART" / f"{config.PROJECT_NAME}.xlam"

    @property
    def config_path(self) -> Path:
        return _folder("USERPROFILE") / f".{config.PROJECT_NAME}" / f"{config.PROJECT_NAME}.conf"

    def is_present(self) -> bool:
        return windows.has_excel()

    def is_installed(self) -> bool:
        try:
            return self.addin_path.exists() or config.INTERPRETER in config.parse(self._config())
        except HostError:
            return False

    def install(self) -> list[Path]:
        for finding in machine.unsuitable_python():
            raise HostError(f"Nothing was written: {finding.detail}. {finding.fix}")
        settings = config.formatted(config.our_settings()) + config.users_lines(self._config())
        self.addin_path.parent.mkdir(parents=True, exist_ok=True)
        # Not in XLSTART itself, where Excel opens whatever it finds.
        unfinished = self.addin_path.parent.with_name(f"{config.PROJECT_NAME}.tmp")
        try:
            unfinished.write_bytes(projects.addin())
            with self._unless_locked():
                unfinished.replace(self.addin_path)
        finally:
            unfinished.unlink(missing_ok=True)
        self.config_path.parent.mkdir(parents=True, exist_ok=True)
        self.config_path.write_bytes(settings)
        return [self.addin_path, self.config_path]

    def uninstall(self) -> list[Path]:
        present = [path for path in (self.addin_path, self.config_path) if path.exists()]
        with self._unless_locked():
            self.addin_path.unlink(missing_ok=True)
        if kept := config.users_lines(self._config()):
            self.config_path.write_bytes(kept)
        else:
            self.config_path.unlink(missing_ok=True)
            with suppress(OSError):  # the folder stays if it holds anything else
                self.config_path.parent.rmdir()
        return [path for path in present if not path.exists()]

    def findings(self) -> Iterator[Finding]:
        settings = config.parse(self._config())
        for key, wanted in config.our_settings().items():
            found = settings.get(key, "not set")
            yield Finding(key, found.casefold() == wanted.casefold(), found, f"It should be {wanted}. {self.reinstall}")
        yield from machine.child_process_rule()
        yield machine.server_start(os.path.expandvars(settings.get(config.INTERPRETER, sys.executable)))
        installed = version("xlwings")
        # The two places where the VBA looks.
        folders = Path(sys.executable).parents[:2]
        library = f"xlwings64-{installed}.dll"
        fix = "It is not beside Python, as happens with pip's --user. Install stirfut-xl in a virtual environment."
        yield Finding("xlwings DLL", any((folder / library).exists() for folder in folders), library, fix)
        try:
            addin = projects.read_addin(self.addin_path)
        except HostError as error:
            yield Finding("Add-in", False, str(error) if self.addin_path.exists() else "not installed", self.reinstall)
            return
        yield Finding("Add-in", True, str(self.addin_path))
        built = f"built for {addin.xlwings_version}, and {installed} is installed"
        yield Finding("Add-in's xlwings", addin.xlwings_version == installed, built, self.reinstall)
        differing = ", ".join(sorted(addin.functions ^ set(REGISTRY))) or "arguments or descriptions"
        detail = f"all {len(REGISTRY)}" if addin.is_current else f"differ from this version in {differing}"
        yield Finding("Add-in's functions", addin.is_current, detail, self.reinstall)

    def calculate(self, formulas: Sequence[str]) -> list[Any]:
        return windows.calculate(self.addin_path, formulas)

    def open(self, workbook: Path) -> None:
        windows.start(workbook)

    def _config(self) -> bytes:
        return self.config_path.read_bytes() if self.config_path.exists() else b""

    @contextmanager
    def _unless_locked(self) -> Iterator[None]:
        try:
            yield
        except PermissionError:
            raise HostError(
                f"Excel has {self.addin_path.name} open, so nothing was changed. Close every Excel window and retry."
            ) from None


def _folder(variable: str) -> Path:
    if not os.environ.get(variable):
        raise HostError("The Excel add-in needs Windows. For Excel on a Mac or the web, run: stirfut install lite")
    return Path(os.environ[variable])
