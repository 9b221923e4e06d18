"""The process that answers LibreOffice: a JSON line in, a JSON line out, until its input closes."""

import json
import sys

from stirfut_xl.cells.dates import with_serials
from stirfut_xl.hosts.serials import call_by_name, with_errors

_CALC_CODES = {"#NUM!": 503, "#VALUE!": 519, "#NULL!": 521, "#REF!": 524, "#NAME?": 525, "#DIV/0!": 532, "#N/A": 32767}


def _calc_error(text: str) -> dict[str, int]:
    return {"error": _CALC_CODES.get(text, _CALC_CODES["#VALUE!"])}


def serve() -> None:
    replies, sys.stdout = sys.stdout, sys.stderr  # a stray print must not enter the protocol
    for line in sys.stdin.buffer:
        name, values = json.loads(line)
        result = with_errors(name, with_serials(call_by_name(name, values)), _calc_error)
        print(json.dumps(result), file=replies, flush=True)


if __name__ == "__main__":
    serve()
