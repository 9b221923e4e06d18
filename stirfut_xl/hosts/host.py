"""What the commands need from a spreadsheet program that the functions are installed into."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, ClassVar


@dataclass(frozen=True)
class Finding:
    """One line of the doctor's report. `fix` is shown if it is not `ok`, or is a `caution`."""

    subject: str
    ok: bool
    detail: str
    fix: str = ""
    caution: bool = False


class Host(ABC):
    name: ClassVar[str]
    next_steps: ClassVar[str]

    @abstractmethod
    def is_installed(self) -> bool: ...

    @abstractmethod
    def install(self) -> list[Path]:
        """Set up or upgrade. Returns the files written."""

    @abstractmethod
    def uninstall(self) -> list[Path]:
        """Undo `install`, and nothing else. Returns the files removed."""

    @abstractmethod
    def findings(self) -> Iterator[Finding]:
        """Check the set-up without starting the program."""

    @property
    def reinstall(self) -> str:
        return f"Run: stirfut install {self.name}"


class Program(Host):
    """A host that runs on this machine, so that we can start it."""

    workbook_suffix: ClassVar[str]
    troubleshooting: ClassVar[str]

    @abstractmethod
    def is_present(self) -> bool: ...

    @abstractmethod
    def calculate(self, formulas: Sequence[str]) -> list[Any]:
        """The value of each one-cell formula."""

    @abstractmethod
    def open(self, workbook: Path) -> None: ...
