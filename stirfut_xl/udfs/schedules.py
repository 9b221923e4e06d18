"""Banks' loan schedules."""

from datetime import date
from typing import Annotated

from stirfut_xl.cells.dates import DAY
from stirfut_xl.cells.messages import for_argument
from stirfut_xl.cells.results import Rows
from stirfut_xl.core.errors import InputError
from stirfut_xl.registry.declaration import worksheet_function
from stirfut_xl.tables import fields
from stirfut_xl.tables.loans import loan_table
from stirfut_xl.tables.schedules.reader import BANK_SCHEDULE, BankSchedule

_PAYMENTS = '{"Payment date","Principal","Remaining";"2027-06-16",4000000,5000000;"2027-09-15",5000000,0}'


@worksheet_function(f'STIR_SCHEDULE({_PAYMENTS}, "2027-03-17")', 9_000_000, at=(2, 3))
def STIR_SCHEDULE(
    table: Annotated[BankSchedule, BANK_SCHEDULE, "A bank's schedule, with its headers."],
    start_date: Annotated[
        date | None, DAY, "The first day of interest; used only if the table does not give it."
    ] = None,
) -> Rows:
    """A bank's schedule as it is read, oldest first. Columns: Start, End, Notional, Index, Reset date.

    Notional is the sum that earns interest: the opening balance, or what remains plus the repayment. With payment
    dates alone, each period starts on the payment before, and the first on start_date.
    """
    for item in table.terms.given:
        problem = f"states its {item.replace('_', ' ').capitalize()}, which a copy of the periods would lose"
        raise InputError("table", f"{problem}. Leave that out, and give it in terms, or on the Summary sheet.")
    with for_argument("table"):
        loan, names = loan_table(table, start_date, "table"), table.index_names()
    rows = ([*p[:3], name, p.reset_date or ""] for p, name in zip(loan.periods, names, strict=True))
    return [[field.name for field in fields.SCHEDULE], *rows]
