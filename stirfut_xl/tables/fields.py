"""The columns of the tables that people paste or save, with the headers that they go by."""

from stirfut_xl.cells import loan_index
from stirfut_xl.cells.dates import DAY
from stirfut_xl.cells.quantities import LOTS, MONEY, QUOTE
from stirfut_xl.cells.tickers import TICKER
from stirfut_xl.tables.records import Field

CONTRACT = Field(
    "Ticker", TICKER,
    ["tickers?|(contract )?symbols?", "contracts?|futures?|code|kontrakt|contrat|contrato|contratto", "month"],
)  # fmt: skip
# A last price is 0 or stale for a contract that has not traded, so a settlement is preferred.
SETTLEMENT = Field(
    "Quote", QUOTE,
    ["quotes?", "(px )?settle(ment)?( price)?", "(close |closing )?price|close|kurs|preis|cours|prix|precio|prezzo",
     "(px )?last( price)?|mid"],
)  # fmt: skip
# tables.trades reads these three, since their headers alone do not show what a broker means.
POSITION = Field("Lots", LOTS, ["lots?"])
ENTRY = Field("Entry", QUOTE, ["entry( price| quote| px| level)?"])
EXIT = Field("Exit", QUOTE, ["exit( price| quote| px| level)?"], required=False)
MEETING = Field("Meeting", DAY, ["decision( day| date)?s?|end date", "meetings?( dates?)?|dates?|datum|fecha|data"])
DATE = Field("Date", DAY, ["(trade )?dates?|day|datum|fecha|data"])
_PERIOD = (
    "(adj(usted)? )?((interest |accrual |calculation )?period |accrual |interest |zinsperiode |zinslauf |periode )?"
)
START = Field(
    "Start", DAY,
    [f"{_PERIOD}(start|begin|from|beginn|von)( date)?",
     "(zins|perioden)beginn|(date de )?début( de période)?|du|(fecha (de )?)?inicio|desde|(data )?inizio|dal"
     "|van|(start|begin)datum|(利息)?(計算)?(期間)?開始日"],
)  # fmt: skip
END = Field(
    "End", DAY,
    [f"{_PERIOD}(end|to|until|ende|bis)( date)?",
     "(zins|perioden)ende|(date de )?fin( de période)?|au|(fecha (de )?)?fin|hasta|(data )?fine|al"
     "|tot|(end|eind|slut)datum|(利息)?(計算)?(期間)?終了日"],
)  # fmt: skip
NOTIONAL = Field("Notional", MONEY, ["notional( amount)?( usd| eur| gbp| chf| cad| jpy)?"])
LOAN_INDEX = Field("Index", loan_index.LOAN_INDEX, ["(rate |reference )?index|benchmark"], required=False)
RESET_DATE = Field(
    "Reset date", DAY,
    ["(interest )?(rate |index )?(reset|fixing|determination)( date| day)?|rate (set|setting|fix) (date|day)",
     "(zins)?(fixing|festsetzung|feststellung|anpassung)s?(tag|termin|datum)?|date de (fixing|fixation|révision)"
     "|fecha de (fijación|revisión)|data (di )?(fixing|rilevazione)|(金利|利率)(決定|更改|改定)日"],
    required=False,
)  # fmt: skip
SCHEDULE = (START, END, NOTIONAL, LOAN_INDEX, RESET_DATE)
