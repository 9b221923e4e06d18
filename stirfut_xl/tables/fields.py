"""The columns of the tables that people paste or save, with the headers that they go by."""

from stirfut_xl.cells.choices import Choice
from stirfut_xl.cells.dates import DAY
from stirfut_xl.cells.index_names import INDEX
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
_SIDE = Field(
    "Side",
    Choice({"buy": 1, "bought": 1, "long": 1, "b": 1, "sell": -1, "sold": -1, "short": -1, "s": -1}),
    ["side|buy sell|b s|direction|long short"],
    required=False,
)
POSITION = Field(
    "Lots", LOTS, ["lots?", "quantity|qty|position|contracts|anzahl|menge|quantité|cantidad|quantità"],
    rivals="^(action|type|kauf verkauf|sens)$", signed_by=_SIDE,
)  # fmt: skip
ENTRY = Field(
    "Entry",
    QUOTE,
    ["entry( price| quote| px| level)?", "(trade |open |opening )?price|quote|einstieg|kurs|prix|precio"],
)
MEETING = Field("Meeting", DAY, ["decision( day| date)?s?|end date", "meetings?( dates?)?|dates?|datum|fecha|data"])
DATE = Field("Date", DAY, ["(trade )?dates?|day|datum|fecha|data"])
EXIT = Field(
    "Exit", QUOTE, ["exit( price| quote| px| level)?", "clos(e|ed|ing)( price| px| level| at)?|ausstieg"],
    required=False, rivals=r"\b(price|px|level|quote|unwind|cover)\b",
)  # fmt: skip
_PERIOD = "((interest |accrual )?period |accrual |interest )?"
START = Field(
    "Start", DAY, [f"{_PERIOD}(start|begin|from)( date)?", "beginn|von|(date de )?début|du|inicio|desde|inizio|dal"]
)
END = Field(
    "End", DAY, [f"{_PERIOD}(end|to|until)( date)?", "ende|bis|(date de )?fin|au|hasta|fine|al", "payment date"]
)
# Principal may be the repayment, and a balance the one after it. Beside each other, neither is sure.
NOTIONAL = Field(
    "Notional", MONEY,
    ["notional( amount)?|nominal(betrag)?|nocional|nozionale|(opening|beginning|starting) (balance|principal)",
     "(outstanding |loan |principal )?(balance|principal|amount)( amount| outstanding)?|outstanding"
     "|betrag|saldo|restschuld|montant|encours|capital restant dû|importe|importo"],
    rivals="balance|outstanding|principal|repay|amorti|instal|loan amount|saldo|tilgung|restschuld|encours|rembours",
)  # fmt: skip
LOAN_INDEX = Field("Index", INDEX, ["(rate |reference )?index|benchmark"], required=False)
