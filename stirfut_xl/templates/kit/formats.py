"""Number formats, and pieces of formula that read the same in every locale and host."""

TEXT = "General"
WHOLE = "#,##0"
SIGNED = "+#,##0;-#,##0;0"
YEARS = "0.00"
POINTS = "0.00"
SIGNED_POINTS = "+0.00;-0.00;0.00"
FOUR_PLACES = "0.0000"
SIGNED_FOUR_PLACES = "+0.0000;-0.0000;0.0000"
SIX_PLACES = "0.000000"
EIGHT_PLACES = "0.00000000"
PERCENT = "0.00%"
SIGNED_PERCENT = "+0.00%;-0.00%;0.00%"
PERCENT_3 = "0.000%"
PERCENT_4 = "0.0000%"
MONEY = "#,##0;-#,##0;0"
CENTS = "#,##0.00"
DOLLARS = '"$"#,##0;-"$"#,##0'
DOLLARS_AND_CENTS = '"$"#,##0.00;-"$"#,##0.00'
DATE = "d mmm yyyy"
MONTH = "mmm yy"


def sentence(*pieces: str) -> str:
    """A formula for text. The pieces are words and formulas by turns."""
    quoted = [piece if turn % 2 else '"' + piece.replace('"', '""') + '"' for turn, piece in enumerate(pieces)]
    return "&".join(piece for piece in quoted if piece != '""')


def figure(formula: str, decimals: int = 0) -> str:
    """A number as text. TEXT's format codes change with the locale; FIXED has none."""
    return f"FIXED({formula},{decimals})"


def percent(formula: str, decimals: int = 2) -> str:
    return f'FIXED(100*{formula},{decimals})&"%"'


def iso_date(formula: str) -> str:
    return f'YEAR({formula})&"-"&TEXT(MONTH({formula}),"00")&"-"&TEXT(DAY({formula}),"00")'


def optional(name: str) -> str:
    """An optional number that may really be 0, which LibreOffice could not tell from a skipped argument."""
    return f'IF({name}="","",IF({name}=0,"0",{name}))'


def item(summary: str, label: str) -> str:
    """One value of a summary table."""
    return f'IFERROR(VLOOKUP("{label}",{summary},2,FALSE),"")'


def padded(formula: str, rows: int, columns: int) -> str:
    return f"=STIR_FIT({formula.removeprefix('=')},{rows},{columns})"


def strict(cells: str) -> str:
    """Results of which any may be a message, for SUM, MAX and the like, which would pass over it as text."""
    return f"STIR_STRICT({cells})"


def unless_refused(formula: str, *tables: str) -> str:
    """An error if any of these padded tables is a message. That is in its first cell, and its columns are empty."""
    for table in tables:
        formula = f"IF(ISERROR({strict(f'INDEX({table},1,1)')}),NA(),{formula})"
    return formula


def total(formula: str, *tables: str) -> str:
    """A cell that sums up `tables`, or other totals. It shows words in place of an error; the status line says why."""
    return f'=IFERROR(IF(python_started,{unless_refused(formula, *tables)},NA()),"No total")'


def close(one: str, other: str, scale: str = "") -> str:
    """A check that two results agree, in proportion to `scale` if they are sums of money."""
    return f"ABS({one}-({other}))<=tolerance" + (f"*{scale}" if scale else "")
