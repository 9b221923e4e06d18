"""Lines of text into rows, for a file or for its lines pasted into one column."""

import csv
import re
from collections.abc import Sequence
from itertools import islice

from stirfut_xl.cells.dates import readings
from stirfut_xl.cells.messages import CellError
from stirfut_xl.cells.tickers import parse_ticker
from stirfut_xl.cells.values import Grid, as_grid, is_blank, plain_text, refuse_oversize, refuse_too_many_cells

_RUN_OF_SPACES, _ONE_SPACE = "  ", " "
# In order of preference: a file with decimal commas splits on those as well as on its semicolons.
_DELIMITERS = ("\t", ";", "|", ",", _RUN_OF_SPACES, _ONE_SPACE)
_NUMBER = re.compile(r"[-+−(]?[$€£]?\s?[-−]?(\d{1,3}([.,'’\xa0\u202f]\d{3})+|\d+)([.,]\d+)?\s?[%)€]?")
_SAMPLE = 60


def split_lines(lines: Sequence[str]) -> list[list[str]]:
    """
    >>> split_lines(["Date;Rate", "30.12.1999;3,119"])
    [['Date', 'Rate'], ['30.12.1999', '3,119']]
    """
    refuse_oversize(len(lines), 1)
    delimiter = _delimiter(lines)
    if delimiter is None:
        return [[line] for line in lines]
    refuse_too_many_cells(sum(line.count(delimiter) if delimiter.strip(" ") else len(line.split()) for line in lines))
    rows = [_split(line, delimiter) for line in lines]
    if delimiter == ",":
        _refuse_commas_within_numbers(rows)
    return _under_their_headers(lines, rows) if delimiter == _RUN_OF_SPACES else rows


def unpacked(grid: Grid) -> Grid:
    """The grid as it is, or split if it is a text file's lines in one column."""
    sample = [*grid[:_SAMPLE], *grid[-_SAMPLE:]]
    used = {column for row in sample for column, cell in enumerate(row) if not is_blank(cell)}
    if len(used) != 1:
        return grid
    [column] = used
    if not all(is_blank(row[column]) or isinstance(row[column], str) for row in sample):
        return grid
    return as_grid(split_lines([str(row[column] or "").lstrip("\ufeff") for row in grid]))


def _split(line: str, delimiter: str) -> list[str]:
    if delimiter == _RUN_OF_SPACES:
        parts = re.split(r"\s{2,}", line.strip(), maxsplit=1000)
        return [value for part in parts for value in _crowded_values(part)]
    if delimiter == _ONE_SPACE:
        return line.split(maxsplit=1000)
    if '"' not in line:
        return line.split(delimiter)
    try:
        return next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
    except csv.Error:
        return [line]


def _under_their_headers(lines: Sequence[str], rows: list[list[str]]) -> list[list[str]]:
    """In an aligned file a blank is only more spaces, so a short row's values are placed by where they stand."""
    first = next((n for n, row in enumerate(rows) if len(row) > 1 and any(map(_is_value, row[:20]))), 0)
    if not first:
        return rows
    header = max(range(first - 1, max(first - 6, -1), -1), key=lambda n: len(rows[n]))
    width = len(rows[header])
    full = [n for n in range(header, min(first + _SAMPLE, len(rows))) if len(rows[n]) == width]
    columns = [
        (min(start for start, _ in spans), max(end for _, end in spans))
        for spans in zip(*(_spans(lines[n], rows[n]) for n in full), strict=True)
    ]
    for number in range(first, len(rows)):
        if 1 < len(rows[number]) < width <= _SAMPLE:
            under = [
                [place for place, (left, right) in enumerate(columns) if start < right and left < end]
                for start, end in _spans(lines[number], rows[number])
            ]
            placed = {places[0]: cell for places, cell in zip(under, rows[number], strict=True) if len(places) == 1}
            if len(placed) == len(under):
                rows[number] = [placed.get(place, "") for place in range(width)]
    return rows


def _spans(line: str, cells: Sequence[str]) -> list[tuple[int, int]]:
    spans, end = [], 0
    for cell in cells:
        start = line.index(cell, end)
        end = start + len(cell)
        spans.append((start, end))
    return spans


def _crowded_values(part: str) -> list[str]:
    """A wide number in an aligned file leaves only one space before it."""
    words = part.split(maxsplit=30)
    is_crowded = len(words) > 1 and "." in words[-1] and all(map(_is_value, words)) and not _is_value(part)
    return words if is_crowded else [part]


def _is_value(text: str) -> bool:
    text = plain_text(text).strip()
    return len(text) < 60 and bool(_NUMBER.fullmatch(text) or readings(text) or parse_ticker(text))


def _delimiter(lines: Sequence[str]) -> str | None:
    """The one that cuts the most lines into values. Titles and notes hold none, so they have no vote."""
    filled = [line[:1000] for line in lines if line.strip()]
    sample = [*filled[:_SAMPLE], *filled[_SAMPLE :: max(len(filled) // _SAMPLE, 1)]]
    whole = [line for line in sample if not _is_value(line.strip('" '))]
    votes = {}
    for delimiter in _DELIMITERS:
        enough = all if delimiter == _ONE_SPACE else any
        rows = (_split(line, delimiter) for line in whole)
        votes[delimiter] = sum(len(row) > 1 and enough(map(_is_value, islice(row, 20))) for row in rows)
    most = max(votes.values())
    if most:
        return next(delimiter for delimiter, count in votes.items() if count >= 0.8 * most)
    return next((mark for mark in _DELIMITERS[:4] if whole and whole[0] is sample[0] and mark in whole[0]), None)


def _refuse_commas_within_numbers(rows: list[list[str]]) -> None:
    """5,31 or 1,000,000 without quotes would be read as its first part."""
    first = next((n for n, row in enumerate(rows) if len(row) > 1 and _is_value(row[0])), 0)
    header = next((row for row in reversed(rows[:first]) if any(row)), [])
    if len(header) < 2:
        return
    for number, row in enumerate(rows[first:], first + 1):
        if len(row) > len(header) and _is_value(row[0]) and row[len(header)].strip().isdigit():
            problem = f"line {number} has {len(row)} values under {len(header)} headers"
            raise CellError(f"{problem}: commas separate its columns and its numbers too. Save it with semicolons.")
