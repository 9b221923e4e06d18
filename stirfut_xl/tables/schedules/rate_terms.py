"""What a schedule says of its rate: the index and its tenor, the days on which it is fixed, and what is not priced."""

import re
from collections import Counter
from contextlib import suppress
from datetime import date
from itertools import groupby, pairwise

from stirfut_xl.cells.dates import readings
from stirfut_xl.cells.index_names import INDEX, rates_named_in
from stirfut_xl.cells.loan_index import LOAN_INDEX, LoanIndex
from stirfut_xl.cells.messages import CellError
from stirfut_xl.cells.numbers import is_number, read_number
from stirfut_xl.cells.tenors import TENOR, months_in, tenor_days, tenor_text
from stirfut_xl.cells.values import Cell, is_blank, plain_text
from stirfut_xl.core.errors import show
from stirfut_xl.tables.records import parses
from stirfut_xl.tables.schedules.amounts import NEAR, holds_dates
from stirfut_xl.tables.schedules.columns import Column
from stirfut_xl.tables.schedules.headers import Role
from stirfut_xl.tables.schedules.periods import Dated, days_in
from stirfut_xl.tables.schedules.preamble import DAY_COUNT
from stirfut_xl.tables.schedules.stated_terms import without_terms

_LONGEST_TENOR = 370  # days
_FREQUENCIES = {
    180: "semi|half.?year|halbj|semestr", 90: "quarter|viertelj|trimestr", 30: "monthly|monatlich|mensu",
    360: "annual|yearly|jährlich|annuel",
}  # fmt: skip
_FIXED = re.compile(r"fixed( rate)?|fix|fest(zins)?|(taux )?fixe|fijo|fisso|固定(金利)?")
_CURRENCIES = {"usd", "eur", "gbp", "chf", "cad", "jpy"}
_NO_SUMS = (Role.UNKNOWN, Role.RATE, Role.TENOR, Role.OTHER, Role.INTEREST, Role.DAYS, Role.NUMBER)


def index_of(rows: Dated, naming: list[Column]) -> LoanIndex | None:
    """From a column of names, under any header; or else from the header of a column of rates."""
    named: dict[LoanIndex, int] = {}
    for column in (column for column in naming if not column.is_above):
        indices = rows.table.read(LOAN_INDEX, list(map(without_terms, column.cells)), "Index")
        named |= {each.for_tenor(None): row for each, row in zip(indices, rows.table.row_numbers, strict=True) if each}
    if len(named) > 1:
        both = " and ".join(f"row {row} on {index}" for index, row in list(named.items())[:2])
        raise CellError(f"has {both}. Give a schedule on one index.")
    headed = {index.for_tenor(None) for index in _rate_headers(rows).values()}
    return _with_accrual(
        rows, _with_lines_above(naming, next(iter(named or (headed if len(headed) == 1 else ())), None))
    )


def _with_lines_above(naming: list[Column], index: LoanIndex | None) -> LoanIndex | None:
    """They may name the index, or say how the table's accrues. Another rate there, such as a fallback, says nothing."""
    above = {column.cells[0] for column in naming if column.is_above}
    said = {LOAN_INDEX.read(without_terms(name)).for_tenor(None) for name in above if parses(INDEX, name)}
    said = {each for each in said if each.rate == index.rate} | {index} if index else said
    fullest = {each for each in said if each.reset or not any(o.reset and o.rate == each.rate for o in said)}
    if len(fullest) > 1:
        raise CellError(f"names both {' and '.join(sorted(map(str, fullest))[:2])}. Leave out the one that is wrong.")
    return next(iter(fullest), None)


def _with_accrual(rows: Dated, index: LoanIndex | None) -> LoanIndex | None:
    """A column of its own may say how the rate accrues. Interest that is simple, or paid in arrears, says nothing."""
    for column in rows.table.having(*_NO_SUMS, Role.RESET_DATE):
        words = "daily (simple|compound.*)|compounded.*" + "|(in )?arrears" * (column.role is Role.RESET_DATE)
        for text in {cell for cell in column.cells if isinstance(cell, str) and re.fullmatch(words, cell.lower())}:
            if index and not index.rate.overnight:
                continue
            said = LOAN_INDEX.read(f"{index.rate} in {text}") if index else None
            if index is None or said is None or index.reset not in (None, said.reset):
                fix = "Leave it out, and say it in a column headed Index, such as Compounded SONIA."
                raise CellError(f"{column} says {show(text)}. {fix}")
            index = said
    return index


def naming_columns(rows: Dated) -> list[Column]:
    def names_rates(column: Column) -> bool:
        """On most rows, which a remark does not."""
        texts = Counter(cell for cell in column.cells if isinstance(cell, str) and not is_number(cell))
        return 2 * sum(count for text, count in texts.items() if rates_named_in(text)) > len(column.cells)

    # Some banks head the fixing itself Index.
    found = [c for c in rows.table.having(Role.INDEX) if not all(is_blank(x) or _is_rate(x) for x in c.cells)]
    headed, above = [c for c in found if not c.is_above], [c for c in found if c.is_above]
    return (headed or list(filter(names_rates, rows.table.having(*_NO_SUMS, Role.RESET_DATE)))[:1]) + above


def _is_rate(cell: Cell) -> bool:
    return is_number(cell) and abs(read_number(cell)) < 25


def _rate_headers(rows: Dated) -> dict[str, LoanIndex]:
    found = {}
    for column in rows.table.columns:
        if column.role in (*_NO_SUMS, Role.INDEX) and not column.is_above:
            with suppress(CellError):
                found[column.header] = LOAN_INDEX.read(column.header)
    return found


def reset_dates(rows: Dated) -> list[date | None]:
    # A column headed Fixing may hold the rate, and one headed Reset how often.
    found = [c for c in rows.table.having(Role.RESET_DATE) if "dat" in c.header.lower() or _has_a_date(rows, c)]
    _refuse_other_dates(rows, ask_about_resets=not found)
    columns = [rows.table.days(column, "Reset date") for column in found]
    # Beside a fixing date, a reset date is the day from which the rate applies.
    days: list[date | None] = min(
        columns, key=lambda each: next(filter(None, each), date.max), default=[None] * len(rows.ends)
    )
    given = [row for row, day in enumerate(days) if day]
    if 0 < len(given) < len(days):
        step = given[1] if len(given) > 1 else 0
        if step < 2 or given != list(range(0, len(days), step)):
            number = rows.table.row_numbers[days.index(None)]
            raise CellError(f"row {number} has no Reset date. Fill it in, repeating it where rows share one fixing.")
        days = [days[row - row % step] for row in range(len(days))]  # printed once for each interest period
    for day, start, number in zip(days, rows.starts, rows.table.row_numbers, strict=True):
        if day and start and (start - day).days > _LONGEST_TENOR:
            raise CellError(f"row {number} has a Reset date of {day}, over a year before its Start. Check it.")
    for (one, other), number in zip(pairwise(days), rows.table.row_numbers[1:], strict=True):
        if one and other and other < one:
            raise CellError(f"row {number} has a Reset date of {other}, before that of the period before. Check it.")
    return days


def _has_a_date(rows: Dated, column: Column) -> bool:
    """Marks that differ from row to row count too: they say which rows reset, and reading them will ask for dates."""
    texts = {cell.strip().lower() for cell in column.cells if isinstance(cell, str) and not is_number(cell)}
    is_marked = bool(texts & {"y", "yes", "x", "ja"}) and len(set(map(str, column.cells))) > 1
    is_written = any(isinstance(cell, date) for cell in column.cells) or any(map(readings, texts))
    return is_marked or is_written or holds_dates(rows, column)


def _refuse_other_dates(rows: Dated, ask_about_resets: bool) -> None:
    roles = (Role.UNKNOWN, Role.RATE, Role.INTEREST, Role.REPAYMENT, Role.DRAWDOWN, Role.PAYMENT_DATE, Role.DATE)
    for column in (each for each in rows.table.having(*roles) if holds_dates(rows, each)):
        days = days_in(rows.table, column)
        given = [(d, start, end) for d, start, end in zip(days, rows.starts, rows.ends, strict=True) if d and start]
        is_early = all((day - start).days <= 0 for day, start, _ in given) and any(d < start for d, start, _ in given)
        is_one_day = len({day for day, *_ in given}) == 1 < len(given)
        if is_early and is_one_day and (rows.ends[-1] - given[0][0]).days > _LONGEST_TENOR:
            continue
        if is_early and ask_about_resets:
            raise CellError(
                f"{column} could be the day on which the rate is fixed. Head it Reset date, or leave it out."
            )
        is_within = any((day - start).days > NEAR and (end - day).days > NEAR for day, start, end in given)
        moves_notional = column.role in (Role.REPAYMENT, Role.DRAWDOWN)
        if is_within and (moves_notional or not (is_one_day or rows.table.having(Role.NOTIONAL))):
            raise CellError(f"{column} falls within the periods. Start a row on each day that the Notional changes.")


def refuse_other_tenor(rows: Dated, naming: list[Column], resets: list[date | None]) -> None:
    """Each rate is taken to be for its own interest period. Stubs aside, a tenor must bear that out."""
    groups = [list(group) for _, group in groupby(range(len(resets)), lambda row: resets[row] or row)]
    lengths = {g[0]: (rows.ends[g[-1]] - start).days for g in groups if (start := rows.starts[g[0]])}
    for said, tenors in _tenors(rows, naming):
        pairs = [(tenor, days) for row, days in lengths.items() if 7 <= (tenor := tenors[row] or 0) <= _LONGEST_TENOR]
        shorter = [pair for pair in pairs if pair[1] < 0.7 * pair[0]] if len(pairs) > 1 else []
        longer = [pair for pair in pairs if pair[1] > 1.7 * pair[0]]
        for odd, fix in (shorter, "Give rows that share a fixing one Reset date"), (longer, "Give each fixing a row"):
            if 2 * len(odd) > len(pairs):
                tenor, days = odd[len(odd) // 2]
                problem = f"{said} says {tenor_text(tenor)}, and a rate here runs for {days} days"
                raise CellError(f"{problem}. {fix}; or leave the tenor out, to take each period's own rate.")


def tenors_named(rows: Dated, naming: list[Column]) -> list[int | None]:
    """Each row's, in months: beside its index, in a column headed Tenor, or in the header of its rates."""
    headed = [c for c in rows.table.having(Role.TENOR) if re.search("tenor|designated", c.header.lower())]
    found = [_tenors_in(column) for column in (*naming, *headed)]
    if len(in_headers := {tenor_days(header) for header in _rate_headers(rows)}) == 1:
        found.append([*in_headers] * len(rows.ends))
    days = [next(filter(None, each), 0) for each in zip(*found, [None] * len(rows.ends), strict=True)]
    return [months_in(each) if 0 < each <= _LONGEST_TENOR else None for each in days]


def _tenors(rows: Dated, naming: list[Column]) -> list[tuple[str, list[int | None]]]:
    found = [(show(header), [tenor_days(header)] * len(rows.ends)) for header in _rate_headers(rows)]
    columns = *naming, *rows.table.having(Role.TENOR, Role.RESET_DATE, Role.UNKNOWN)
    return found + [(str(column), _tenors_in(column)) for column in columns]


def _tenors_in(column: Column) -> list[int | None]:
    tenors = {text: _tenor(text, column) for text in set(map(str, column.cells))}
    return [tenors[str(cell)] for cell in column.cells]


def _tenor(cell: str, column: Column) -> int | None:
    if is_number(cell):
        is_in_months = column.role is Role.TENOR and "day" not in column.header.lower()
        return 30 * round(read_number(cell)) if is_in_months else None
    text = plain_text(str(without_terms(cell))).lower()
    if column.role is Role.UNKNOWN and " " in text and not (TENOR.fullmatch(text) or rates_named_in(text)):
        return None  # a remark
    if re.search("look ?back|lag|shift|lock ?out", text):
        return None
    return tenor_days(text) or next((days for days, words in _FREQUENCIES.items() if re.search(words, text)), None)


def refuse_other_terms(rows: Dated, index: LoanIndex | None) -> None:
    """Columns that would change the interest, and that a schedule cannot carry."""
    for column in rows.table.having(*_NO_SUMS):
        texts = {
            cell.strip().lower(): row
            for cell, row in zip(column.cells, rows.table.row_numbers, strict=True)
            if isinstance(cell, str)
        }
        if len(currencies := sorted(_CURRENCIES & set(texts))) > 1:
            raise CellError(f"{column} has {' and '.join(currencies[:2]).upper()}. Give a schedule in one currency.")
        if index and currencies and currencies != [index.rate.currency.lower()]:
            raise CellError(f"{column} says {currencies[0].upper()}, and the index is {index.rate}. Fix one of them.")
        for text, row in texts.items():
            if _FIXED.fullmatch(text) and "status" not in column.header.lower():
                raise CellError(f"{column} says that row {row} is at a fixed rate. Leave out such rows, or the column.")
            if (count := DAY_COUNT.fullmatch(text)) and not _is_day_count_of(index, count["days"], count["year"]):
                problem = f"{column} says {text.upper()}, and interest is counted here as the index counts it"
                raise CellError(f"{problem}. Leave it out to accept that.")


def _is_day_count_of(index: LoanIndex | None, days: str, year: str) -> bool:
    return days[0] == "a" and year in ((str(index.rate.basis),) if index else ("360", "365"))
