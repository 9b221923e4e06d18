"""Tenors as headers write them."""

import re

OVERNIGHT = 1  # day
_DAYS_IN = {
    30: "m|mo|mth|mths|months?|monate?|monats(?:geld)?|mois|mes|mese|meses|mesi|maand|maanden|kk|mt?d156n|[かヶカ]月",
    7: "w|wk|weeks?|wochen?|semaines?|semanas?|settimana|vko|週間",
    360: "y|yr|years?|jahre?|ans?|años?|anno",
    1: "d|days?|tage?|jours?|días?|giorn[oi]",
}
_COUNTS = {
    1: "one|eine?|un|uno|una", 2: "two|zwei|deux|dos|due", 3: "three|drei|trois|tres|tre", 4: "four|vier|quatre",
    5: "five|fünf", 6: "six|sechs|seis|sei", 7: "seven", 8: "eight", 9: "nine|neun|neuf|nueve|nove", 10: "ten|zehn",
    11: "eleven", 12: "twelve|zwölf|douze|doce|dodici", 13: "thirteen", 30: "thirty",
}  # fmt: skip
_COUNT = rf"(?<![\d.])\d{{1,3}}(?:\.5)?|(?<![a-z])(?:{'|'.join(_COUNTS.values())})(?=[\s_-]*[a-z]{{3}})"
TENOR = re.compile(
    rf"(?P<count>{_COUNT})[\s_-]*(?P<unit>{'|'.join(_DAYS_IN.values())})(?![a-z])"
    r"|(?<![a-z0-9])(?P<letter>[mw])(?P<digits>[01]\d)(?![a-z0-9])"  # as in the Bundesbank's M06
)


def tenor_days(text: str) -> int | None:
    """The tenor that a header names, with 30 days to a month.

    >>> [tenor_days(text) for text in ("3M (decimal)", "1 Week", "six-month", "Dreimonatsgeld", "M06", "Rate")]
    [90, 7, 180, 90, 180, None]
    """
    found = TENOR.search(text.lower())
    if found is None:
        return None
    count, unit = found["count"] or found["digits"], found["unit"] or found["letter"]
    number = float(count) if count[0].isdigit() else _meaning(count, _COUNTS)
    return round(number * _meaning(unit, _DAYS_IN)) or None


def tenor_text(days: int) -> str:
    """
    >>> [tenor_text(days) for days in (1, 7, 90, 360, 720)]
    ['overnight', '1W', '3M', '12M', '2Y']
    """
    if days == OVERNIGHT:
        return "overnight"
    units = ((360, "Y"),) * (days > 360) + ((30, "M"), (7, "W"), (1, "D"))
    return next(f"{days // length}{letter}" for length, letter in units if days % length == 0)


def months_in(days: int) -> int | None:
    """A tenor in months, where it is a whole number of them or of the weeks that stand for them.

    >>> [months_in(days) for days in (28, 30, 91, 182, 360, 7, 45)]
    [1, 1, 3, 6, 12, None, None]
    """
    return {28: 1, 91: 3, 182: 6, 364: 12, 365: 12}.get(days, None if days % 30 else days // 30)


def _meaning(word: str, spellings: dict[int, str]) -> int:
    return next(number for number, words in spellings.items() if re.fullmatch(words, word))
