"""Passes Calc's calls to a worker in the environment where stirfut_xl is installed.

A copy of this file runs in LibreOffice's own Python, so it uses the standard library only.
"""

from __future__ import annotations

import json
import os
import struct
import subprocess
import sys
import threading
from contextlib import suppress
from typing import Any

INTERPRETER = "python"  # the installed copy holds the full path
SECONDS_ALLOWED = float(os.environ.get("STIRFUT_TIMEOUT", "60"))

_NOT_GIVEN = "\x01"
_LIBREOFFICE_ONLY = ("PYTHONPATH", "PYTHONHOME", "LD_LIBRARY_PATH")


class Worker:
    def __init__(self) -> None:
        self.process: subprocess.Popen[bytes] | None = None

    def ask(self, name: str, values: list[Any]) -> Any:
        if self.process is None or self.process.poll() is not None:
            try:
                self.process = _start()
            except OSError:
                return f"#STIR! {name}: Python is no longer where it was at install. Run stirfut install libreoffice."
        replies: list[bytes] = []
        request = json.dumps([name, values]).encode() + b"\n"
        # A hung worker blocks the write as well as the read, so both run under the time limit.
        exchange = threading.Thread(target=_exchange, args=(self.process, request, replies), daemon=True)
        exchange.start()
        exchange.join(SECONDS_ALLOWED)
        if replies and replies[0].endswith(b"\n"):
            return json.loads(replies[0], object_hook=_error_value)
        problem = f"gave no answer in {SECONDS_ALLOWED:g} seconds" if exchange.is_alive() else "stopped"
        self.process.kill()
        self.process.wait()
        self.process = None
        return f"#STIR! {name}: Python {problem}. Press Ctrl+Shift+F9 to try again, or run stirfut doctor."


def _error_value(reply: dict[str, int]) -> Any:
    """Calc's error values are NaNs that carry the error's code."""
    return struct.unpack(">d", struct.pack(">II", 0x7FF80000, reply["error"]))[0]


def _start() -> subprocess.Popen[bytes]:
    return subprocess.Popen(
        [INTERPRETER, "-P", "-m", "stirfut_xl.hosts.libreoffice.worker"],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        env={key: value for key, value in os.environ.items() if key not in _LIBREOFFICE_ONLY},
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    )


def _exchange(process: Any, request: bytes, replies: list[bytes]) -> None:
    with suppress(OSError, ValueError):
        process.stdin.write(request)
        process.stdin.flush()
        replies.append(process.stdout.readline())


def call(name: str, arguments: tuple[Any, ...]) -> Any:
    values = list(arguments)
    while values and values[-1] == _NOT_GIVEN:
        values.pop()
    # LibreOffice may load this script more than once; every copy shares one worker.
    worker = vars(sys).setdefault("stirfut_xl_worker", Worker())
    result = worker.ask(name, values)
    return tuple(map(tuple, result)) if isinstance(result, list) else result


g_exportedScripts = (call,)
