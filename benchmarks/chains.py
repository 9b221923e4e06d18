"""`python -m benchmarks.chains FOLDER` fits every expiry of two real option chains, and tests put-call parity on them.

FOLDER holds options/sofr_2025-08-12.csv and options/eurodollar_2020.csv.
"""

import csv
import re
import sys
from collections import defaultdict
from collections.abc import Iterator
from datetime import date
from math import log
from pathlib import Path
from statistics import median
from typing import Any, NamedTuple

import numpy as np

from stirfut_xl import udfs as x

SOFR_DAY = date(2025, 8, 12)
SOFR_RATES = (0, 1, 2.5), (0.043, 0.039, 0.035)  # assumed, by years to expiry


class RealChain(NamedTuple):
    name: str
    as_of: date
    expiry: date
    premiums: dict[str, float]
    rate: float

    @property
    def years(self) -> float:
        return (self.expiry - self.as_of).days / 365

    def pairs(self) -> list[tuple[float, float, float]]:
        """Strike, call and put, for each strike that has both."""
        terms = {(x.STIR_OPTIONTERMS(t, "strike"), x.STIR_OPTIONTERMS(t, "kind")): p for t, p in self.premiums.items()}
        return [
            (k, call, terms[k, "put"]) for (k, kind), call in terms.items() if kind == "call" and (k, "put") in terms
        ]

    @property
    def quote(self) -> float:
        """The strike at which a call and a put would cost the same, to a tick. The files' own is from another time."""
        strikes, calls, puts = np.array(sorted(self.pairs())).T
        return round(200 * float(np.interp(0, puts - calls, strikes))) / 200

    def arguments(self) -> list[Any]:
        options, premiums = ([[each] for each in column] for column in (self.premiums, self.premiums.values()))
        return [self.as_of, options, premiums, self.quote, self.rate]


def _by(column: str, path: Path) -> dict[str, list[dict[str, str]]]:
    groups = defaultdict(list)
    with path.open(encoding="utf-8") as file:
        for row in csv.DictReader(file):
            groups[row[column]].append(row)
    return groups


def sofr_chains(folder: Path) -> Iterator[RealChain]:
    for name, rows in _by("expiry_code", folder / "options/sofr_2025-08-12.csv").items():
        expiry = date.fromisoformat(rows[0]["expiry_date"])
        rate = float(np.interp((expiry - SOFR_DAY).days / 365, *SOFR_RATES))
        premiums = {row["ticker"]: float(row["last_price"]) for row in rows}
        yield RealChain(name, SOFR_DAY, expiry, premiums, rate)


def eurodollar_chains(folder: Path) -> Iterator[RealChain]:
    for code, rows in _by("ccode", folder / "options/eurodollar_2020.csv").items():
        name, first = code.replace("1E", "0E"), rows[0]  # the file's own name for the one-year mid-curve
        as_of, expiry = (date.fromisoformat(first[column]) for column in ("rec_date", "opt_exp"))
        premiums = {f"{name}{'C' if r['call_put'] == '1' else 'P'} {r['strike']}": float(r["opt_price"]) for r in rows}
        rate = -log(float(first["dfactor"])) * 365 / (expiry - as_of).days
        yield RealChain(name, as_of, expiry, premiums, rate)


def fit_of(chain: RealChain) -> tuple[float | None, str]:
    """The rms miss in basis points, if there is a fit, and the smile's own words."""
    note = x.STIR_SMILE(*chain.arguments())[1][-1].partition(". This option")[0]
    found = re.search(r"([\d.]+) bp \(rms\)", note)
    return float(found[1]) if found else None, note


def parity_gaps(chain: RealChain, style: str) -> list[float]:
    """In basis points: the dearer option less its price at its twin's volatility, where the twin is 0.01 or more."""
    gaps, quote, terms = [], chain.quote, (chain.rate, style)
    for strike, call, put in chain.pairs():
        (cheap, twin), (dear, kind) = sorted([(call, "call"), (put, "put")])
        if cheap >= 0.01:
            volatility = x.STIR_IMPLIEDVOL(cheap, quote, strike, chain.years, twin, *terms)
            gaps.append(100 * abs(dear - x.STIR_OPTION(quote, strike, volatility, chain.years, kind, *terms)))
    return gaps


def report(folder: Path) -> None:
    for title, read in (("SOFR", sofr_chains), ("Eurodollar", eurodollar_chains)):
        chains = sorted(read(folder), key=lambda chain: chain.expiry)
        fits = [fit_of(chain) for chain in chains]
        for chain, (_, note) in zip(chains, fits, strict=True):
            print(f"{chain.name:6} {chain.quote:8.4f}  {note}")
        errors = [error for error, _ in fits if error is not None]
        print(
            f"{title}: {len(errors)} of {len(chains)} fit; rms median {median(errors):.2f} bp, worst {max(errors):.2f}"
        )
        for style in ("american", "european"):
            gaps = [gap for chain in chains for gap in parity_gaps(chain, style)]
            print(f"  {style} parity, {len(gaps)} pairs: median {median(gaps):.2f} bp, worst {max(gaps):.2f}")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    report(Path(sys.argv[1]))
