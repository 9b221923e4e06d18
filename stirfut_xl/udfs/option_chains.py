"""Listed options and their smiles."""

from datetime import date
from typing import Annotated, Any, Literal, TypeAlias

import numpy as np

from stirfut_xl.cells.choices import one_of
from stirfut_xl.cells.dates import DAY
from stirfut_xl.cells.numbers import Number
from stirfut_xl.cells.option_quantities import DISCOUNT_RATE, FITTED_REVERSION
from stirfut_xl.cells.option_tickers import OPTION_TICKER
from stirfut_xl.cells.quantities import QUOTE, VOLATILITY
from stirfut_xl.cells.results import Rows, summary, table
from stirfut_xl.cells.values import Row
from stirfut_xl.core.arrays import Floats
from stirfut_xl.core.errors import InputError, require
from stirfut_xl.core.options.chain import Chain
from stirfut_xl.core.options.contracts import OptionTicker
from stirfut_xl.core.options.hull_white import short_rate_volatility
from stirfut_xl.core.options.odds import rate_odds
from stirfut_xl.core.options.smile import Smile, fit_smile
from stirfut_xl.core.quotes import rate_of
from stirfut_xl.registry.declaration import worksheet_function
from stirfut_xl.tables.option_chains import CHAIN_COLUMN, ChainRow, read_chain
from stirfut_xl.udfs.arguments import AsOf, Quote

OneOption = Annotated[OptionTicker, OPTION_TICKER, "An option's ticker, such as SFRZ6C 96.25 Comdty or SR3Z6 P9625."]
ChainOptions = Annotated[Row, CHAIN_COLUMN, "The tickers of one expiry's calls and puts, in any order."]
ChainPremiums = Annotated[Row, CHAIN_COLUMN, "Their premiums, in index points."]
ChainQuote = Annotated[float, QUOTE, "The underlying futures' quote, at the same time as the premiums."]
ChainRate = Annotated[float, DISCOUNT_RATE, "The continuous rate to expiry. It is ignored for ICE's margined options."]

_Field: TypeAlias = Literal["underlying", "expiry", "strike", "kind", "margined"]
_STEP = Number(1e-4, 0.01, lambda _: "is not a step from 1bp to 1%. Enter one such as 0.25%.", units=True)
_TOO_POOR_FOR_ODDS = 2  # times the error of a fair fit
# Bachelier's premiums at 100 bp, with 365 days to go.
_FLAT = (
    '"2026-03-15", {"ERH7P 97";"ERH7P 97.5";"ERH7C 98";"ERH7C 98.5";"ERH7C 99"}, '
    "{0.08331547;0.19779656;0.39894228;0.19779656;0.08331547}, 98"
)


@worksheet_function('STIR_OPTIONTERMS("0QZ25C 97", "underlying")', "SR3Z26", elementwise=True)
def STIR_OPTIONTERMS(
    ticker: OneOption,
    field: Annotated[
        _Field | None, one_of(_Field), "underlying, expiry, strike, kind or margined; a summary of all if left out."
    ] = None,
    as_of: Annotated[date | None, DAY, "Settles the decade of a one-digit year; today if left out."] = None,
) -> Rows | str | float | date:
    """A listed option's futures, last day and terms.

    margined is 1 if the premium is margined like a futures, and 0 if it is paid up front. A one-digit year is taken
    within five years of as_of, so an option that has just expired shows its past date.
    """
    series = ticker.series_at(as_of or date.today(), "ticker")
    if field in ("strike", "kind") and ticker.strike is None:
        raise InputError("ticker", f"{series.name} has no kind and strike. Write it as {series.name}C 96.25.")
    terms: dict[str, str | float | date] = {
        "underlying": series.underlying.ticker,
        "expiry": series.expiry,
        "strike": ticker.strike or "",
        "kind": ticker.kind or "",
        "margined": float(series.product.margined),
    }
    return terms[field] if field else summary(terms)


@worksheet_function(f"STIR_SMILE({_FLAT})", 0.01, at=(2, 4))
def STIR_SMILE(
    as_of: AsOf, options: ChainOptions, premiums: ChainPremiums, quote: ChainQuote, rate: ChainRate = 0
) -> Rows:
    """The normal volatility of each option of one expiry, and a SABR smile fitted through them.

    Columns: Ticker, Strike, Premium, Implied vol, Fitted vol, Note. The first Note says how well the smile fits, or
    why there is none. A bad quote has a Note and is left out of the fit. Options are American, unless margined.
    """
    rows, chain, smile = _fitted(as_of, options, premiums, quote, rate)
    read = iter(zip(chain.volatilities.tolist(), smile.notes, strict=True))
    lines: list[list[Any]] = []
    for row in rows:
        implied, note = next(read) if row.quoted else (np.nan, row.problem)
        strike = row.ticker.strike if row.ticker else None
        fitted = smile.fit.sabr.volatility(np.array([strike]))[0] if smile.fit and strike else None
        lines.append([row.label, strike, row.premium, implied if implied > 0 else None, fitted, note])
    own = [f"This option: {lines[0][-1]}"] if lines[0][-1] else []
    lines[0][-1] = _in_one_cell([smile.verdict, *smile.doubts], own)
    return [["Ticker", "Strike", "Premium", "Implied vol", "Fitted vol", "Note"], *lines]


@worksheet_function(f"STIR_RATEODDS({_FLAT}, 0, 1%)", 0.34134475, at=(6, 3))
def STIR_RATEODDS(
    as_of: AsOf,
    options: ChainOptions,
    premiums: ChainPremiums,
    quote: ChainQuote,
    rate: ChainRate = 0,
    step_size: Annotated[float, _STEP, "The width of each range of rates."] = 0.0025,
) -> Rows:
    """The odds of each range of the futures rate at the options' expiry. They are the market's prices, not forecasts.

    Columns: From, To, Probability. They come from STIR_SMILE's fit, add up to 1, and have the futures rate as their
    mean. The first From and the last To are blank. If the fit is poor or in doubt, or bad quotes were left out, a last
    column, Note, says so. A very poor fit is refused.
    """
    rows, _, smile = _fitted(as_of, options, premiums, quote, rate)
    if not smile.fit or smile.fit.error > _TOO_POOR_FOR_ODDS * smile.fit.fair_error:
        raise InputError("premiums", f"give no odds. {smile.verdict}. See STIR_SMILE.")
    edges, chances = rate_odds(smile.fit.sabr, step_size)
    columns: dict[str, Any] = {"From": [None, *edges], "To": [*edges, None], "Probability": chances}
    bad = smile.bad_quotes + sum(not row.quoted for row in rows)
    left_out = [f"Left out: {bad} bad quote{'s' * (bad > 1)}. See STIR_SMILE"] if bad else []
    if note := _in_one_cell([smile.verdict] * smile.is_poor + smile.doubts, left_out):
        columns["Note"] = [note, *[""] * edges.size]
    return table(columns)


@worksheet_function('STIR_MODELVOL("2025-08-12", "SFRZ6C 96", 1%, 96)', 0.01003740, elementwise=True)
def STIR_MODELVOL(
    as_of: AsOf,
    option: Annotated[OneOption, "An option near the money, such as SFRZ6C 96.25, or its series, such as SFRZ6."],
    volatility: Annotated[Floats, VOLATILITY, "Its normal volatility a year, such as 90bp."],
    quote: Annotated[Quote, "The underlying futures' quote."],
    mean_reversion: Annotated[Floats, FITTED_REVERSION, "The speed of mean reversion a year; 0 is Ho-Lee."] = 0,
) -> Floats:
    """The Hull-White volatility that gives an option its normal one, for STIR_STRIP and STIR_CONVEXITY.

    Use the volatility at the money, and give those functions the same mean_reversion.
    """
    found = short_rate_volatility(option.series_at(as_of, "option"), as_of, volatility, rate_of(quote), mean_reversion)
    too_fast = "{} is so fast that the short rate would need a volatility above 10%. Enter one such as 3%."
    require(found <= VOLATILITY.high, "mean_reversion", too_fast, mean_reversion)
    return found


def _fitted(as_of: date, options: Row, premiums: Row, quote: float, rate: float) -> tuple[list[ChainRow], Chain, Smile]:
    series, rows = read_chain(options, premiums, as_of)
    years, margined = series.years_from(as_of, "options"), series.product.margined
    chain = Chain.of([row.quoted for row in rows if row.quoted], quote, years, 0 if margined else rate)
    return rows, chain, fit_smile(chain, margined)


def _in_one_cell(findings: list[str], last: list[str]) -> str:
    """Excel takes no more than 255 characters in a cell of an array."""
    text = ". ".join([*findings, *last])
    return text if len(text) < 255 else text[:251] + "..."
