"""Which rows of a schedule are periods, and the days on which they start and end."""

from dataclasses import dataclass
from datetime import date

from stirfut_xl.cells.messages import CellError
from stirfut_xl.cells.numbers import is_number, read_number
from stirfut_xl.cells.values import is_blank
from stirfut_xl.tables.schedules.columns import ENDS, Column, Table
from stirfut_xl.tables.schedules.headers import BALANCES, Role


@dataclass(eq=False, repr=False)
class Dated:
    """The periods in date order. Only the first may lack a start."""

    table: Table
    starts: list[date | None]
    ends: list[date]
    drawdown_line: Table | None  # the row before the first period, which shows the sum lent
    has_one_date: bool  # so all that a row shows happens at its period's end


def dated(table: Table) -> Dated:
    if not table.having(*ENDS):
        raise table.lacks(0, "End")
    table = _in_order(table)
    starts, ends = _dates(table)
    has_one_date = not any(starts)
    rows, line = list(range(len(ends))), None
    if len(rows) > 1 and _is_drawdown_line(table, starts, ends):
        line = table.only([rows.pop(0)])
    if len(rows) > 1 and _is_closing_line(table, starts, ends):
        rows.pop()
    if has_one_date:
        starts = [None, *ends[:-1]]
    for row in rows:
        if ends[row] is None:
            raise table.lacks(row, "End")
        if starts[row] is None and row != rows[0]:
            raise table.lacks(row, "Start")
    return Dated(table.only(rows), [starts[n] for n in rows], [ends[n] for n in rows if ends[n]], line, has_one_date)


def _dates(table: Table) -> tuple[list[date | None], list[date]]:
    start = next(iter(table.having(Role.START)), None)
    return table.days(start, "Start"), table.days(table.having(*ENDS)[0], "End")


def _in_order(table: Table) -> Table:
    starts, ends = _dates(table)
    days = [end or start for start, end in zip(starts, ends, strict=True)]
    known = [day for day in days if day]
    rows = list(range(len(days)))
    if known and known[0] > known[-1]:
        rows.reverse()
    if all(starts) and all(ends):
        rows.sort(key=lambda row: (starts[row], ends[row]))
    elif all(days):
        rows.sort(key=lambda row: days[row] or date.min)
    table = table.only(rows)
    if not any(starts):
        _find_starts(table)
    return table


def _find_starts(table: Table) -> None:
    """Under any header, a column of dates that takes up where each row before left off."""
    ends = table.days(table.having(*ENDS)[0], "End")
    for column in table.having(Role.UNKNOWN, Role.OTHER, Role.DATE, Role.INTEREST, Role.DRAWDOWN):
        days = days_in(table, column)
        pairs = list(zip(days[1:], ends, strict=False))
        if pairs and all(day and end and (day - end).days in (0, 1) for day, end in pairs):
            column.role = Role.START
            return


def days_in(table: Table, column: Column) -> list[date | None]:
    """Its dates, or nothing if it holds anything else."""
    try:
        return table.days(column, "")
    except CellError:
        return []


def sums_in(table: Table, column: Column) -> list[float | None]:
    """Its numbers, or nothing if it holds anything else."""
    try:
        return table.sums(column)
    except CellError:
        return []


def _shown(table: Table, row: int, *roles: Role) -> bool:
    return any(sums[row] for column in table.having(*roles) if (sums := sums_in(table, column)))


def _is_drawdown_line(table: Table, starts: list[date | None], ends: list[date]) -> bool:
    paid = [Role.INTEREST, Role.REPAYMENT, Role.PAYMENT]
    if starts[0]:
        return starts[0] == starts[1] and ends[0] in (None, starts[0]) and not _shown(table, 0, Role.INTEREST)
    numbers = [read_number(c.cells[0]) for c in table.having(Role.NUMBER) if is_number(c.cells[0])]
    if numbers == [0]:
        return True
    if _shown(table, 0, Role.INTEREST) or not _shown(table, 0, *BALANCES, Role.DRAWDOWN):
        return False
    if _shown(table, 0, Role.DRAWDOWN) and not _shown(table, 0, Role.OPENING):
        return _is_all_drawn(table)
    if table.having(Role.NOTIONAL):
        # Dates with the notional from each of them, down to nothing.
        last = sums_in(table, table.having(Role.NOTIONAL)[0])[-1:]
        return not any(starts) and last == [0] and not table.having(Role.END, Role.PAYMENT_DATE)
    if len(table.having(*BALANCES)) > 1:
        paid.append(Role.PRINCIPAL)
    is_unnumbered = any(is_blank(c.cells[0]) for c in table.having(Role.NUMBER))
    pays_next = _shown(table, 1, Role.INTEREST) or (_shown(table, 1, *paid) and numbers != [1])
    return not _shown(table, 0, *paid) and (pays_next or is_unnumbered)


def _is_all_drawn(table: Table) -> bool:
    """Whether the first row's drawdown is its whole balance, so that nothing was owed before."""
    drawn, owed = (
        {abs(sums[0] or 0) for column in table.having(*roles) if (sums := sums_in(table, column))}
        for roles in ((Role.DRAWDOWN,), BALANCES)
    )
    return max(owed, default=0) <= max(drawn)


def _is_closing_line(table: Table, starts: list[date | None], ends: list[date]) -> bool:
    """The day of maturity with nothing owed, or totals that have no label."""
    if ends[-1]:
        return False
    if starts[-1]:
        return starts[-1] == ends[-2] and not _shown(table, -1, *BALANCES)
    filled = [sums for column in table.having(*BALANCES) if (sums := sums_in(table, column)) and sums[-1]]
    totals = [abs(sum(filter(None, sums[:-1])) - (sums[-1] or 0)) < 1 for sums in filled]
    return len(ends) > 2 and bool(totals) and all(totals)
