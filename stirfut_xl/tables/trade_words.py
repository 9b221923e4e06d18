"""The words of brokers' statements. Patterns are for headers in plain lower case; sets are for values."""

INSTRUMENT = (
    r"(financial |local |underlying )?(instrument|security|product|description|market"
    r"|symbol|name|produkt|銘柄)( \w+)?"
)

QUANTITY = (
    "lots?|quantity|qty|positions?|pos|net|size|contracts|filled|volume|anzahl|menge"
    "|stück|quantité|cantidad|quantità|数量|枚数"
)
NOT_A_QUANTITY = (
    "id|no|number|value|amount|price|p l|pnl|profit|change|chg|liq|cash|effect|type|date|time|(contract|tick|lot) size"
)
FILLED = "filled|executed|exec"
_COUNT = "(qty|quantity|lots?|pos|positions?|contracts)"
LONG = f"({_COUNT} )?(longs?|buys?|bought|kauf|買建?)( {_COUNT})?"
SHORT = f"({_COUNT} )?(shorts?|sells?|sold|verkauf|売建?)( {_COUNT})?"
ANY_QUANTITY = rf"(\w+ )?({QUANTITY})( \w+)?|{LONG}|{SHORT}|(net|long|short|buy|sell)(qty|quantity|pos|position)"

SIDE = "(trade |order )?side|buy ?sell|b ?s|direction|long ?short|l s|kauf verkauf|richtung|sens|売買"
MAYBE_SIDE = "action|type|way|dir|sign|(trans|transaction|trade) type"
_BUYS = (
    "buy buys bought bot long lng bto btc buytoopen buytoclose buytocover purchase purchased youbought "
    "kauf kaufen gekauft achat acheté compra acquisto koop köp 買 買い 買建"
)
_SELLS = (
    "sell sells sold sld short sht sto stc selltoopen selltoclose sellshort shortsell soldshort sale yousold "
    "verkauf verkaufen verkauft vente vendu venta venda vendita verkoop sälj 売 売り 売建"
)
SIDES = dict.fromkeys(_BUYS.split(), 1) | dict.fromkeys(_SELLS.split(), -1)
# These could be anything, so they need a side's header, or both of a pair in one column.
SIDE_MARKS = dict.fromkeys(["b", "l", "k", "a", "c", "+", "1", "+1"], 1) | dict.fromkeys(["s", "v", "-", "-1"], -1)
LETTER_PAIRS = [set(pair) for pair in ("bs", "ls", "kv", "av", "cv")]
NOT_SIDES = {
    "f", "fut", "future", "futures", "stir", "outright", "trade", "fill", "limit", "lmt", "market", "mkt", "stop",
    "block", "hedge", "open", "close", "lift", "roll", "resize", "settle",
}  # fmt: skip
OPTIONS = {"call", "put", "fop", "opt", "option"}

PLAIN_PRICE = (
    "(price|px|quote|level|kurs|preis|prix|cours|precio|prezzo|価格)( usd| eur| gbp| chf| cad| jpy| pts| points)?"
)
PRICE = "price|px|level|quote|kurs|preis|prix|cours|precio|prezzo|entry|exit|close|closed|closing"
NOT_A_PRICE = "qty|quantity|lots?|fees?|comm|commissions?|p l|pnl|pl|profit|gain|loss|value|amount|margin|days|id|total"
OPENED = "entry|open|opened|opening|einstieg|einstiegskurs"
COST = (
    r"cost|avg|average|ave|basis|trade|traded|t price|deal|dealt|fill|filled|exec|executed|execution|purchase|paid"
    r"|einstand\w*|kaufkurs|revient|pru|約定\w*|建値"
)
EXIT = r"exit|closed|unwind|buy ?back|cover|ausstieg\w*|決済\w*"
CLOSE = "close|closing|c price"
MARK = (
    r"mark|mtm|last|latest|current|market|mkt|live|today|now|prior|prev|previous|bid|ask|mid|limit|stop|target"
    r"|(?<!final )(settle|settlement|sett)|aktuell\w*|現在値"
)
# Columns that show a table to be a valuation of what is held.
VALUED = (
    r"unreali[sz]ed|ote|open (p l|pnl|trade equity)|(market|mkt|position) (value|val)"
    r"|cost basis|total cost|gain loss"
)

STATUS = "status|state|statut|estado|stato|zustand"
OPEN = {"open", "o", "live", "active", "held", "offen", "ouvert", "ouverte", "abierta", "aperta"}
CLOSED = {
    "closed",
    "closedout",
    "flat",
    "exited",
    "liquidated",
    "geschlossen",
    "glattgestellt",
    "fermé",
    "fermée",
    "cerrada",
    "chiusa",
}
DEALT = {"filled", "executed", "done", "confirmed", "cleared", "matched", "booked", "allocated", "ok", "ausgeführt"}
NOT_DEALT = {"cancelled", "canceled", "cxl", "rejected", "working", "void", "busted", "storniert", "annulé"}
YES = {"yes", "y", "true", "x", "ja", "oui"}
