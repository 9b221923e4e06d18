"""xlwings' configuration file: one "KEY","value" a line. VBA reads it in the ANSI code page; the first match wins."""

import csv
import sys
from collections.abc import Mapping

from stirfut_xl.hosts.errors import HostError
from stirfut_xl.registry.xlwings_binding import MODULE

# Also the name of the file and its folder, which keeps us apart from the user's own xlwings settings.
PROJECT_NAME = "stirfut_xl"
INTERPRETER = "INTERPRETER_WIN"
# For macro workbooks that hold xlwings' own VBA, which would look for their folder and on OneDrive find only a URL.
SAFE_ON_ONEDRIVE = {"ADD_WORKBOOK_TO_PYTHONPATH": "False"}
ANSI = "mbcs" if sys.platform == "win32" else "cp1252"


def our_settings() -> dict[str, str]:
    return {INTERPRETER: sys.executable, "UDF MODULES": MODULE, **SAFE_ON_ONEDRIVE}


def parse(content: bytes) -> dict[str, str]:
    lines = (line.decode(ANSI, "replace") for line in reversed(content.splitlines()))
    return {row[0].upper(): row[1] for line in lines for row in csv.reader([line]) if len(row) > 1}


def users_lines(content: bytes) -> bytes:
    """The lines that are not ours, as they were."""
    lines = content.removeprefix(b"\xef\xbb\xbf").splitlines()
    return b"".join(line + b"\r\n" for line in lines if line.strip() and not parse(line).keys() & our_settings())


def formatted(settings: Mapping[str, str]) -> bytes:
    try:
        return "".join(f'"{key}","{value}"\r\n' for key, value in settings.items()).encode(ANSI)
    except UnicodeEncodeError as error:
        # Windows' own codec does not say which letters it lacks.
        letters = "".join(letter for letter in error.object if not letter.encode(ANSI, "ignore"))
        raise HostError(
            f"Excel cannot start a Python whose path has {letters} in it, on this Windows language setting. "
            r"Make a virtual environment in a folder such as C:\stirfut, and install there."
        ) from None
