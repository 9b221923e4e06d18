"""The one-line messages that a cell shows in place of a result."""

from stirfut_xl.core.errors import InputError

PREFIX = "#STIR!"
LONGEST_MESSAGE = 250
_UPSTREAM = "comes from a cell in error. "


class CellError(ValueError):
    """A value that cannot be read. Whoever knows the argument's name turns it into an InputError."""


class AmbiguousCell(CellError):
    """A true value that reads two ways, such as 03/04/2027. The rest of its column may settle it."""


class for_argument:
    """A context that puts an argument's name to a CellError. It is on every call's path, and a class is quickest."""

    def __init__(self, argument: str) -> None:
        self._argument = argument

    def __enter__(self) -> None:
        pass

    def __exit__(self, _kind: object, error: BaseException | None, _traceback: object) -> None:
        if isinstance(error, CellError):
            raise InputError(self._argument, str(error)) from None


def message(argument: str, problem: object) -> str:
    line = " ".join(f"{PREFIX} {argument}: {problem}".split())
    return line if len(line) <= LONGEST_MESSAGE else line[: LONGEST_MESSAGE - 3] + "..."


def refusal_in(text: str) -> InputError | None:
    """The reverse of `message`."""
    argument, _, problem = text.removeprefix(PREFIX).strip().partition(": ")
    return InputError(argument, problem) if text.startswith(PREFIX) else None


def upstream_problem(error_text: str) -> str:
    """Report an error that came in. Along a chain of formulas, only the first cause is kept."""
    if error_text.startswith(PREFIX):
        return _UPSTREAM + error_text.removeprefix(PREFIX).rpartition(_UPSTREAM)[2].strip()
    return f"the cell holds {error_text[:40]}. Fix that cell first."
