"""The words of headers, as patterns in lower case.

A column is taken only on its name or on `NEUTRAL` words, so a series that is missing here is asked about and not
misread. The other lists let a refusal say what was seen, and let a known statistic stand beside the rate.
"""

# Series on which no contract settles. ¤ stands where the name of a reference rate was struck out.
OTHER_RATES = {
    "policy rate": "policy( interest)? rate|bank rate|base rate|deposit facility|main refinancing|marginal lending"
    "|interest (rate )?on reserve|leitzins|taux directeur|基準割引率|政策金利",
    "Treasury yield": "treasury (yields?|securities)|constant maturity|par yield|investment (basis|rate)"
    "|coupon equivalent",
    "yield curve": "yield curve|gilts?|bunds?|bonds?|government",
    "swap rate": "swaps?|ois|irs",
    "prime rate": "prime( loan)? rate",
    "Swiss current rate": "swiss current (rate|index)",
    # Other markets name theirs on the same few patterns: STIBOR, AONIA, SWESTR.
    "another market's rate": "[a-z]{1,4}ibor|(?!estonia)[a-z]{1,3}onia|[a-z]{1,2}estr|nowa",
}

# How a reference rate itself is worked out. These phrases hold words that would otherwise name a statistic.
METHODS = "volume.weighted( trimmed)?( mean| median| average)?|trimmed mean|high (discount )?rate"

STATISTICS = {
    "averages": r"\d+\W*(d|days?|w|weeks?|m|months?)\W*(avg|average)|(avg|average)\W*\d+\W*[dwm]\w*|compound\w*"
    r"|averages|(monthly|quarterly|annual|weekly|moving|rolling) (avg|average)|monatsdurchschnitt",
    "percentile": r"percentiles?|pctl?|quartile|perzentil|centile|p(5|10|25|75|90|95|99)"
    r"|(?<![\d.,])(1st|(25|75|90|95|99)(th| ?%))",
    "volume": r"volum\w*|vol|turnover|umsatz|number of|transactions|count|share of|出来高",
    "target": "target|cible|(upper|lower)( limit| bound)?",
    "term rate": r"term\s+¤|¤[\s\d-]+(\w+\s+)?term",
    "spread": "spread|minus|less|margin|deviation|stdev",
    "change": r"change|chg|varia\w*|verschil|zmiana|ver[aä]nderung|diff\w*",
    "intraday": r"intra ?day|open|high(est)?|low(est)?|max(imum)?|min(imum)?|hoch|tief|eröffnung|最高|最低"
    r"|fixing 1[26]:00",
    "index level": "index level|compounded index",
    "statistic": r"statistics?|flags?|footnote|revision|method\w*|status|trim|publication",
}

# Before a rate's name, most words only say whose copy it is. These make it something else.
QUALIFIERS = "forward|fwd|implied|forecast|projected|expected|adjusted|fallback"

OVERNIGHT = "overnight|o/n|on$|tagesgeld"

NEUTRAL = (
    r"rates?|fixings?|fixed|values?|val|close|closing|last|px|price|level|mid|obs|observations?|data|series|index"
    r"|interest|reference|benchmark|effective|published|actual|history|historical|daily|day|business|average|avg|mean"
    r"|median|percent(age)?|pct|decimal|per|annum|year|the|and|for|our|column|col|field|ticker|curncy|amount|quote"
    r"|usd|eur|gbp|chf|cad|jpy|rfr|float(ing)?|deposits?|funds|money|market|sample|example|test|made"
    r"|from|source|fred|ny ?fed|new york fed|ecb|boe|emmi|bloomberg|bbg|reuters|refinitiv|official|used|final"
    r"|taux|valeur|clôture|cours|dernier|zins|zinsen|satz|zinssatz|wert|kurs|schluss|schlusskurs|prozent|rente|koers"
    r"|tasa|tipo|valor|cierre|último|interés|tasso|valore|chiusura|taxa|stopa|金利|レート|終値|平均"
)
