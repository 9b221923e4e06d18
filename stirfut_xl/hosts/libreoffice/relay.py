"""Stands in for the bridge where LibreOffice's own Python is missing or will not start.

On Linux it will not start from a shell with an active virtual environment. Basic then connects to this process.
A message is ten digits of length and then the text: UTF-16 in, as Basic holds it, and UTF-8 out. Control characters
separate the arguments, open each row of a range and separate its cells. A cell is empty, a number, or "t" and its text.
In a reply it may also be "e" and the code of one of Calc's errors.
"""

import math
import os
import socket
import struct
import sys
from contextlib import suppress
from pathlib import Path
from typing import Any

from stirfut_xl.hosts.libreoffice import bridge

_ARGUMENT, _ROW, _CELL = "\x1d", "\x1e", "\x1f"
_NO_SEPARATORS = str.maketrans(_ARGUMENT + _ROW + _CELL, "   ")
_ENCODING = "utf-16-le"
_SECONDS_TO_CONNECT = 30


def unpack(text: str) -> Any:
    if text.startswith(_ROW):
        return [list(map(unpack, row.split(_CELL))) for row in text[1:].split(_ROW)]
    return text[1:] if text.startswith("t") else float(text) if text else None


def pack(value: Any) -> str:
    if isinstance(value, tuple):
        return "".join(_ROW + _CELL.join(map(pack, row)) for row in value)
    if isinstance(value, float) and math.isnan(value):
        return f"e{int.from_bytes(struct.pack('>d', value)[-2:])}"
    return "t" + value.translate(_NO_SEPARATORS) if isinstance(value, str) else repr(value)


def _accept(pipe_name: str) -> socket.socket:
    address = Path(f"/tmp/OSL_PIPE_{os.getuid()}_{pipe_name}")  # where LibreOffice looks for a named pipe
    os.umask(0o077)
    with socket.socket(socket.AF_UNIX) as listener:
        listener.bind(str(address))
        try:
            listener.settimeout(_SECONDS_TO_CONNECT)
            listener.listen(1)
            return listener.accept()[0]
        finally:
            address.unlink()


def serve(pipe_name: str) -> None:
    bridge.INTERPRETER = sys.executable
    with suppress(ConnectionError), _accept(pipe_name) as connection, connection.makefile("rb") as requests:
        while length := requests.read(20):
            request = requests.read(2 * int(length.decode(_ENCODING))).decode(_ENCODING, "replace")
            name, *arguments = request.split(_ARGUMENT)
            reply = pack(bridge.call(name, tuple(map(unpack, arguments)))).encode(errors="replace")
            connection.sendall(b"%010d" % len(reply) + reply)


if __name__ == "__main__":
    serve(sys.argv[1])
