"""The sum that earns interest in each period, from how a schedule's columns add up; otherwise a question."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product
from math import copysign

import numpy as np

from stirfut_xl.cells.messages import CellError
from stirfut_xl.core.arrays import Array
from stirfut_xl.tables.schedules.amounts import Amount, Amounts, same
from stirfut_xl.tables.schedules.columns import refuse_scaled
from stirfut_xl.tables.schedules.headers import BALANCES, Role
from stirfut_xl.tables.schedules.interest import InterestShown
from stirfut_xl.tables.schedules.periods import Dated

_FIX = "Head the sum that earns interest Notional, adding it if need be."
_RIVAL_SIZE = 0.1  # of the notional: a column of smaller sums is interest or a fee


@dataclass(eq=False, repr=False)
class _Reading:
    """One way to take a column. `before` and `after` are the balances on each side of a row's movements."""

    source: Amount
    before: Array
    after: Array
    drawn: Array | float = 0
    is_evident: bool = True


@dataclass(eq=False, repr=False)
class _Movement:
    net: Array  # repaid less drawn

    @property
    def drawn(self) -> Array:
        return np.maximum(-self.net, 0)


def notionals(rows: Dated) -> list[float]:
    amounts = Amounts(rows)
    if named := amounts.having(Role.NOTIONAL):
        return _as_named(named, amounts, rows)
    interest = InterestShown(rows, amounts)
    readings = _readings(amounts, rows)
    chosen, sums = _by_interest(readings, interest) or _by_balances(readings, amounts, rows)
    refuse_scaled(chosen.source.column)
    for other in amounts.having(*BALANCES, Role.UNKNOWN):
        if other is not chosen.source and _is_rival(other, chosen, amounts):
            raise _doubt(chosen.source, other)
    if interest.is_too_much_for(sums, could_be_repayments=chosen.source.role is Role.PRINCIPAL):
        raise CellError(f"{chosen.source.column} is too small to earn the interest shown. {_FIX}")
    if chosen.source.is_negative and (amounts.having(Role.REPAYMENT) or not same(sums, chosen.source.values)):
        raise CellError(
            f"{chosen.source.column} is negative. Add a Notional: positive for a loan, negative for a deposit."
        )
    # Sums of cents leave a trace of binary rounding.
    return list((np.round(sums, 6) * (-1 if chosen.source.is_negative else 1)).tolist())


def _doubt(*found: Amount) -> CellError:
    return CellError(f"{' or '.join(str(each.column) for each in found[:2])} could be the Notional. {_FIX}")


def _as_named(named: list[Amount], amounts: Amounts, rows: Dated) -> list[float]:
    """The user's word stands, unless the column only repeats the sum first lent."""
    first = named[0]
    refuse_scaled(first.column)
    rivals = [other for other in named if not same(other.values, first.values)]
    rivals += [
        other for other in amounts.having(Role.BALANCE)
        if "notional" in other.column.header.lower() and not same(other.values, first.values)
        and not same(other.values[:-1], first.values[1:])
    ]  # fmt: skip
    if first.is_constant:
        falling = [each for each in amounts.having(*BALANCES) if not same(each.values[:-1], each.values[0])]
        rivals += [
            each for each in falling
            if same(first.values[0], each.values[0]) or same(first.values[0], 2 * each.values[0] - each.values[1])
        ]  # fmt: skip
        rivals += [each for each in amounts.having(Role.REPAYMENT) if np.any(each.values[:-1])]
    if rivals:
        raise CellError(f"{first.column} or {rivals[0].column} could be the Notional. Leave the other one out.")
    sums = amounts.as_given(first)
    if not rows.has_one_date or first.is_constant:
        return sums
    if sums[-1] == 0 and first.brought_forward:
        return [copysign(first.brought_forward, sums[0]), *sums[:-1]]
    is_moved = first.brought_forward is not None and not same(first.brought_forward, first.values[0])
    if sums[-1] == 0 or is_moved or not rows.table.having(Role.END, Role.PAYMENT_DATE):
        raise CellError(f"{first.column} could be the sum up to each date, or from it. Give Start, End and Notional.")
    return sums


def _readings(amounts: Amounts, rows: Dated) -> list[_Reading]:
    balances = amounts.having(*BALANCES)
    if any(not same(each.values[:-1], each.values[0]) for each in balances if each.role is not Role.PRINCIPAL):
        balances = [each for each in balances if not each.could_be_sum_lent]
    unnamed = [each for each in amounts.having(Role.UNKNOWN) if not each.is_constant]
    movements = {each: list(_movements(amounts, each)) for each in balances or unnamed}
    if openings := [each for each in balances if each.role is Role.OPENING]:
        return [_opening(openings[0], amounts)]
    if found := [r for balance, each in movements.items() for moved in each for r in _with_movement(balance, moved)]:
        return found
    for one, other in product(movements, amounts.having(*BALANCES, Role.UNKNOWN)):
        if len(one.values) > 1 and same(one.values[1:], other.values[:-1]) and not same(one.values, other.values):
            is_evident = not one.is_constant or other.role is Role.CLOSING or same(other.values[-1], 0)
            return [_Reading(one, one.values, other.values, np.maximum(other.values - one.values, 0), is_evident)]
    if not balances:
        raise CellError(f"has no Notional column. {_FIX}")
    return [reading for balance in balances for reading in _alone(balance, amounts, rows)]


def _opening(balance: Amount, amounts: Amounts) -> _Reading:
    amounts.as_given(balance)
    repaid, drawn = amounts.total(Role.REPAYMENT), amounts.total(Role.DRAWDOWN)
    after = np.append(balance.values[1:], (balance.values - repaid + drawn)[-1])
    closing = [each.values for each in amounts.having(*BALANCES) if same(each.values[:-1], after[:-1])]
    is_unmoved = balance.is_constant and bool(np.any((repaid - drawn)[:-1]))
    closing = [values for values in closing if values is not balance.values]
    return _Reading(balance, balance.values, next(iter(closing), after), drawn, not is_unmoved)


def _movements(amounts: Amounts, balance: Amount) -> Iterator[_Movement]:
    """Each way in which the other columns might give what a row takes off the balance."""
    repaid, drawn = amounts.total(Role.REPAYMENT), amounts.total(Role.DRAWDOWN)
    others = [each for each in amounts.having(Role.PRINCIPAL, Role.PAYMENT, Role.UNKNOWN) if each is not balance]
    ways = [repaid, *(each.values for each in amounts.having(Role.REPAYMENT))]
    for other in others:
        ways += [repaid + other.values, repaid - other.values] if other.has_both_signs else [repaid + other.values]
    ways += [-each.values for each in amounts.having(Role.REPAYMENT) if each.has_both_signs]
    ways += [paid.values - part.values for paid, part in product(others, amounts.having(Role.INTEREST))]
    return (_Movement(way - drawn) for way in ways if np.any(way - drawn))


def _with_movement(balance: Amount, moved: _Movement) -> Iterator[_Reading]:
    """Equal repayments fit both ways, and then only the first and last rows can tell."""
    values, net, first = balance.values, moved.net, balance.brought_forward
    if len(values) == 1 and first is None and values[0] and not same(values, net):
        return
    falls = values[:-1] - values[1:]
    is_after = same(falls, net[1:]) and (first is None or same(first, values[0] + net[0]))
    is_before = same(falls, net[:-1]) and (first is None or same(first, values[0])) and balance.role is not Role.CLOSING
    is_paid_off = same(values[-1], 0) and net[-1] > 0
    if is_after:
        # With none on the first row, repayments may be made as each period starts.
        is_evident = is_paid_off or balance.role is Role.CLOSING or (not is_before and bool(net[0]))
        yield _Reading(balance, values + net, values, moved.drawn, is_evident)
    if is_before and not is_paid_off:
        yield _Reading(balance, values, values - net, moved.drawn, not is_after or same(values[-1], net[-1]))


def _alone(balance: Amount, amounts: Amounts, rows: Dated) -> Iterator[_Reading]:
    """A balance that no other column bears out."""
    amounts.as_given(balance)
    values, first = balance.values, balance.brought_forward
    is_moved = np.any(amounts.total(Role.REPAYMENT) + amounts.total(Role.DRAWDOWN))
    is_after = balance.role is Role.CLOSING or same(values[-1], 0) or (first is not None and not same(first, values[0]))
    before = np.append(np.nan if first is None else first, values[:-1])
    yield _Reading(balance, before, values, np.maximum(values - before, 0), is_after and first is not None)
    if balance.role is Role.PRINCIPAL:
        is_paid = any(np.all(each.values >= values) for each in amounts.having(Role.PAYMENT))
        is_growing = not balance.is_constant and bool(np.all(np.diff(values) >= 0))  # as an annuity's repayments are
        could_be_other = rows.has_one_date or is_paid or is_growing
    else:
        could_be_other = not balance.is_constant and (rows.has_one_date or bool(amounts.having(Role.PAYMENT)))
    yield _Reading(balance, values, values, 0, not (is_after or is_moved or could_be_other))


def _by_interest(readings: list[_Reading], interest: InterestShown) -> tuple[_Reading, Array] | None:
    ways = [(each, sums) for each in readings for sums in (each.before, each.before + each.drawn, each.after)]
    fitting = [(each, sums) for each, sums in ways if interest.is_earned_by(sums)]
    if fitting and np.isnan(fitting[0][1][0]):
        raise CellError(f"{fitting[0][0].source.column} is what is left after each period. {_FIX}")
    return fitting[0] if fitting and all(same(sums, fitting[0][1]) for _, sums in fitting) else None


def _by_balances(readings: list[_Reading], amounts: Amounts, rows: Dated) -> tuple[_Reading, Array]:
    evident = [each for each in readings if each.is_evident]
    if not evident or not all(same(each.before, evident[0].before) for each in evident):
        seen = list(dict.fromkeys([*(each.source for each in evident or readings), *amounts.having(*BALANCES)]))
        if len(seen) > 1 or amounts.having(Role.REPAYMENT):
            raise _doubt(*seen, *amounts.having(Role.REPAYMENT))
        what = "a repayment" if seen[0].role is Role.PRINCIPAL else "what is left after each payment"
        raise CellError(f"{seen[0].column} could be the Notional, or {what}. {_FIX}")
    chosen = evident[0]
    if np.any(chosen.drawn) and not rows.has_one_date:
        number = rows.table.row_numbers[int(np.flatnonzero(chosen.drawn)[0])]
        raise CellError(f"row {number} draws a sum, which could earn interest from its Start or its End. {_FIX}")
    return chosen, chosen.before


def _is_rival(other: Amount, chosen: _Reading, amounts: Amounts) -> bool:
    """Whether it could be a balance, and is not accounted for."""
    size, moved = chosen.before.max(), np.abs(chosen.before - chosen.after)
    values = np.abs(other.values)
    if values.max() < (_RIVAL_SIZE * size if other.role is Role.UNKNOWN else 0.005):
        return False
    if (
        other.is_constant
        and (same(values, size) or (other.could_be_sum_lent and values[0] > size))
        and not same(chosen.before, size)
    ):
        return False
    known = [chosen.before, chosen.after, chosen.before + chosen.drawn, np.cumsum(moved), moved]
    known += [moved + sign * each.values for each in amounts.all if each is not other for sign in (1, -1)]
    # What an opening balance falls by on the last row is not known.
    is_repayment = len(values) > 1 and np.any(moved[:-1]) and any(same(values[:-1], each[:-1]) for each in known[4:])
    is_bullet = len(values) > 1 and same(values[:-1], 0)
    return not (is_repayment or is_bullet or any(same(values, each) for each in known))
