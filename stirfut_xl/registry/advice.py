"""The worksheet function to use instead, by the class of a refusal. The core knows no such names."""

from stirfut_xl.core.errors import BillTooLongError, ContractFinishedError, InputError

_ADVICE: dict[type[InputError], str] = {
    BillTooLongError: "For longer terms use STIR_YIELD.",
    ContractFinishedError: "Use STIR_SETTLE.",
}


def worded(error: InputError, problem: str | None = None) -> str:
    """The error's problem, or the `problem` of one of its elements, and then any advice for its class."""
    problem = problem or error.problem
    advice = _ADVICE.get(type(error))
    return f"{problem} {advice}" if advice else problem
