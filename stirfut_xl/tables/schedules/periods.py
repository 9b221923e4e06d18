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
    if starts[0]:
        is_same_sum = all(len(set(sums_in(table, c)[:2]) - {None, 0}) < 2 for c in table.having(Role.NOTIONAL))
        has_no_days = starts[0] == starts[1] and ends[0] in (None, starts[0])
        return has_no_days and is_same_sum and not _shown(table, 0, Role.INTEREST)
    numbers = [column.cells[0] for column in table.having(Role.NUMBER)]
    if any(is_number(cell) and read_number(cell) == 0 for cell in numbers):
        return True
    if _shown(table, 0, Role.INTEREST) or not _shown(table, 0, *BALANCES, Role.DRAWDOWN):
        return False
    if _shown(table, 0, Role.DRAWDOWN) or _pays_out(table):
        return not _shown(table, 0, Role.OPENING) and _is_all_drawn(table)
    if table.having(Role.NOTIONAL):
        # Dates with the notional from each of them, down to nothing.
        is_paid_off = not _shown(table, -1, Role.NOTIONAL) and not _shown(table, 0, Role.REPAYMENT, Role.PRINCIPAL)
        return is_paid_off and not any(starts) and not table.having(Role.END, Role.PAYMENT_DATE)
    paid = [Role.REPAYMENT, Role.PAYMENT, *[Role.PRINCIPAL] * (len(table.having(*BALANCES)) > 1)]
    if _shown(table, 0, *paid):
        return False
    if _shown(table, 1, Role.INTEREST, Role.PAYMENT) or any(map(is_blank, numbers)):
        return True
    return not (numbers or _shown(table, 0, Role.OPENING)) and _is_start_of_loan(table, table.having(*paid))


def _is_start_of_loan(table: Table, repayments: list[Column]) -> bool:
    """A first row that repays nothing is the drawdown, or a payment of interest alone."""
    is_only_blank = any(is_blank(c.cells[0]) and not any(map(is_blank, c.cells[1:])) for c in repayments)
    dates = table.having(*ENDS)[0].role
    if is_only_blank and dates is not Role.PAYMENT_DATE:
        return True
    if is_only_blank or (repayments and dates is Role.DATE):
        problem = f"row {table.row_numbers[0]} could be the drawdown, or a payment of interest alone"
        raise CellError(f"{problem}. Add a column headed No, with 0 for the drawdown and 1 for the first payment.")
    return False


def _pays_out(table: Table) -> bool:
    """In a column of repayments, the sum lent has the other sign."""
    columns = (sums_in(table, column) for column in table.having(Role.REPAYMENT, Role.PRINCIPAL, Role.PAYMENT))
    return any(sums and (sums[0] or 0) * (sums[-1] or 0) < 0 for sums in columns)


def _is_all_drawn(table: Table) -> bool:
    """Whether the first row's drawdown is its whole balance, so that nothing was owed before."""
    drawn, owed = (
        max((abs(sums[0] or 0) for column in table.having(*roles) if (sums := sums_in(table, column))), default=0)
        for roles in ((Role.DRAWDOWN, Role.REPAYMENT, Role.PRINCIPAL, Role.PAYMENT), BALANCES)
    )
    return abs(owed - drawn) < 1


def _is_closing_line(table: Table, starts: list[date | None], ends: list[date]) -> bool:
    """The day of maturity with nothing owed, or totals that have no label."""
    if ends[-1]:
        return False
    if starts[-1]:
        return starts[-1] == ends[-2] and not _shown(table, -1, *BALANCES)
    filled = [sums for column in table.having(*BALANCES) if (sums := sums_in(table, column)) and sums[-1]]
    totals = [abs(sum(filter(None, sums[:-1])) - (sums[-1] or 0)) < 1 for sums in filled]
    return len(ends) > 2 and bool(totals) and all(totals)
