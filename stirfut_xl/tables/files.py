"""Opening users' files, with the limits that keep a huge one from exhausting memory."""

from functools import partial
from io import BytesIO
from itertools import islice
from os import PathLike
from pathlib import Path
from zipfile import BadZipFile, ZipFile

from stirfut_xl.cells.messages import CellError
from stirfut_xl.cells.values import Cell, as_grid, used_part
from stirfut_xl.tables.sheet_files import sheet_rows
from stirfut_xl.tables.text_files import text_rows

MAX_FILE_BYTES = 25_000_000
MAX_UNPACKED_BYTES = 100_000_000
_BLOCK = 100_000  # asking for the whole limit at once would set that much memory aside
_ZIP, _OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


class FileError(ValueError):
    """A file that cannot be used. The text is one line that names it and gives the fix."""


def read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            content = b"".join(islice(iter(partial(file.read, _BLOCK), b""), MAX_FILE_BYTES // _BLOCK + 1))
    except OSError as error:
        raise FileError(f"{path}: {error.strerror}.") from None
    if len(content) > MAX_FILE_BYTES:
        raise FileError(f"{path} is over the limit of {MAX_FILE_BYTES // 10**6} MB. Save only the part you need.")
    return content


def open_archive(content: bytes, name: str) -> ZipFile:
    try:
        archive = ZipFile(BytesIO(content))
    except BadZipFile:
        raise FileError(f"{name} is not an .xlsx or .xlsm workbook. Save it as one, with no password.") from None
    if sum(part.file_size for part in archive.infolist()) > MAX_UNPACKED_BYTES:
        limit = MAX_UNPACKED_BYTES // 10**6
        raise FileError(f"{name} unpacks to over the limit of {limit} MB. Save only the part you need.")
    return archive


def read_rows(path: str | PathLike[str], sheet: str | int | None = None) -> list[list[Cell]]:
    content = read_bytes(Path(path))
    try:
        is_workbook = content.startswith((_ZIP, _OLD_OFFICE))
        rows = _workbook_rows(content, str(path), sheet) if is_workbook else text_rows(content)
        table = [list(row) for row in used_part(as_grid(rows))]
    except CellError as error:
        raise FileError(f"{path}: {error}") from None
    if not table:
        raise FileError(f"{path} is empty.")
    return table


def _workbook_rows(content: bytes, name: str, sheet: str | int | None) -> list[list[Cell]]:
    archive = open_archive(content, name) if content.startswith(_ZIP) else None
    try:
        return sheet_rows(content, archive, sheet)
    except CellError:
        raise
    except Exception:  # the zip, XML and workbook readers each have errors of their own
        raise FileError(f"{name} is damaged or has a password. Save it again as .xlsx or CSV.") from None
