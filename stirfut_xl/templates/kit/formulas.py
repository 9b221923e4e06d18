"""Pieces of formula that read the same in every locale and host. Each is written without its leading "="."""

from collections.abc import Sequence

BLANK = '""'


def as_formula(piece: str) -> str:
    """What a cell holds: the piece, with one leading "="."""
    return "=" + piece.removeprefix("=")


def text(words: str) -> str:
    """Words as a formula's literal."""
    return '"' + words.replace('"', '""') + '"'


def call(function: str, *arguments: str | int) -> str:
    return f"{function}({','.join(map(str, arguments))})"


def when(condition: str, then: str | int, otherwise: str | int = BLANK) -> str:
    return call("IF", condition, then, otherwise)


def if_error(formula: str, fallback: str | int = BLANK) -> str:
    return call("IFERROR", formula, fallback)


def all_of(*conditions: str) -> str:
    return call("AND", *conditions)


def any_of(*conditions: str) -> str:
    return call("OR", *conditions)


def is_blank(cell: str) -> str:
    return f"{cell}={BLANK}"


def is_given(cell: str) -> str:
    return f"{cell}<>{BLANK}"


def is_number(cell: str) -> str:
    return call("ISNUMBER", cell)


def says(cell: str, words: str) -> str:
    return f"{cell}={text(words)}"


def is_one_of(cell: str, choices: Sequence[str]) -> str:
    return any_of(*(says(cell, choice) for choice in choices))


def where_given(inputs: str, formula: str) -> str:
    """Empty beside an empty input, so that a shorter list leaves no error."""
    return when(is_blank(inputs), BLANK, formula)


def index(cells: str, *place: str | int) -> str:
    """The cell at a row, or a row and a column, counted from 1. A 0 takes the whole column or row."""
    return call("INDEX", cells, *place)


def position(value: str, cells: str) -> str:
    """Where exactly this value is, counted from 1."""
    return call("MATCH", value, cells, 0)


def look_up(key: str, keys: str, values: str) -> str:
    return index(values, position(key, keys))


def last_number(column: str, if_none: str | int = BLANK) -> str:
    """The end of a padded column of numbers."""
    count = call("COUNT", column)
    return when(f"{count}=0", if_none, index(column, count))


def item(summary: str, label: str) -> str:
    """One value of a summary table."""
    return if_error(call("VLOOKUP", text(label), summary, 2, "FALSE"))


def joined(*pieces: str) -> str:
    return "&".join(pieces)


def sentence(*pieces: str) -> str:
    """A formula for text. The pieces are words and formulas by turns."""
    quoted = [piece if turn % 2 else text(piece) for turn, piece in enumerate(pieces)]
    return joined(*(piece for piece in quoted if piece != BLANK))


def figure(formula: str, decimals: int = 0) -> str:
    """A number as text. TEXT's format codes change with the locale; FIXED has none."""
    return call("FIXED", formula, decimals)


def percent(formula: str, decimals: int = 2) -> str:
    return joined(figure(f"100*{formula}", decimals), text("%"))


def money(currency: str, formula: str, decimals: int = 0) -> str:
    """A sum as text, after the code that the cell `currency` holds."""
    return sentence("", currency, " ", figure(formula, decimals))


def in_currency(label: str, currency: str) -> str:
    """A whole formula for a label or a header, since a number format cannot follow a cell."""
    return as_formula(sentence(f"{label} (", currency, ")"))


def iso_date(formula: str) -> str:
    year = call("YEAR", formula)
    month = call("TEXT", call("MONTH", formula), text("00"))
    day = call("TEXT", call("DAY", formula), text("00"))
    return sentence("", year, "-", month, "-", day)


def optional(name: str) -> str:
    """An optional number that may really be 0, which LibreOffice could not tell from a skipped argument."""
    zero_as_text = when(f"{name}=0", text("0"), name)
    return when(is_blank(name), BLANK, zero_as_text)


def padded(formula: str, rows: int, columns: int) -> str:
    return call("STIR_FIT", formula, rows, columns)


def strict(cells: str) -> str:
    """Results of which any may be a message, for SUM, MAX and the like, which would pass over it as text."""
    return call("STIR_STRICT", cells)


def unless_refused(formula: str, *tables: str) -> str:
    """An error if any of these padded tables is a message or an error. Both start with "#", in its first cell."""
    for table in tables:
        first_character = call("LEFT", index(table, 1, 1), 1)
        formula = when(says(first_character, "#"), "NA()", formula)
    return formula


def total(formula: str, *tables: str) -> str:
    """A cell that sums up `tables`, or other totals. It shows words in place of an error; the status line says why."""
    checked = when("python_started", unless_refused(formula, *tables), "NA()")
    return if_error(checked, text("No total"))


def close(one: str, other: str, scale: str = "") -> str:
    """A check that two results agree, in proportion to `scale` if they are sums of money."""
    return f"ABS({one}-({other}))<=tolerance" + (f"*{scale}" if scale else "")


def all_equal(*columns: str) -> str:
    """A check that every result in these columns is the same. One strict side is enough to fail on a message."""
    return close(call("MAX", *map(strict, columns)), call("MIN", *columns))
