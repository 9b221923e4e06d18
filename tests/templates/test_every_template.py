import re
from io import BytesIO
from itertools import accumulate
from zipfile import ZipFile

import pytest
from openpyxl.utils import FORMULAE

from stirfut_xl.hosts.embedded.engine import Calculation
from stirfut_xl.templates import TEMPLATES, describe, generate
from stirfut_xl.templates.kit.writer import write
from stirfut_xl.udfs.topics import REGISTRY
from tests.support import ROOT, on
from tests.templates.books import assert_libreoffice_agrees, differences, results, stored_values

CHANGES = {
    "repo_arbitrage": {"repo_rate": 0.08, "dealing_cost": 50, "round_bill_price": "No"},
    "spread_trades": {"leg_expiries": [3, 9, 21], "leg_lots": [5, -10, 5]},
    "futures_pricing": {"contract_name": "Short Sterling", "entry_quote": 95.5, "hedge_side": "Deposit"},
    "loan_hedge": {
        "maturity": on("2031-06-30"),
        "period_months": 1,
        "repayment": 0,
        "tail": "Yes",
        "hedge_ratio": 0.75,
    },
    "convexity": {
        "final_rates": [0.09, 0.07, 0.05, 0.04, 0.02],
        "tree_factors": [0.98, 0.95],
        "tree_model": "bdt",
        "expiry_step": 1,
        "covariance_months": 4,
        "underlying": "continuous",
        "contract_days": [35, 126],
        "contract_quotes": [96.5, 96.25],
        "expiries": [1, 2, 5],
        "gap_rates": [0.02, 0.04],
    },
    "hjm": {
        "spot_rates": [0.03, 0.031, 0.033, 0.034, 0.036, 0.037],
        "volatilities": [0.01],
        "window": "prior-year",
        "drift": "published",
        "seed": 1,
    },
    "desk": {
        "volatility": 0.012,
        "chosen_ticker": "SFRH6 Comdty",
        "spread_gap": 2,
        "position_lots": [5, -7, 9],
        "position_exits": [None, 96.7],
        "view_moves": [-25, None, 12.5],
        "swap_notional": -2e7,
        "swap_fixed_rate": 0,
    },
    "options": {
        "as_of": on("2026-05-06"),
        "discount_rate": 0.04,
        "option_ticker": "ERZ6P 97.5",
        "option_quote": 97.6,
        "option_premium": 0.15,
        "leg_kinds": ["call", "futures", "put", "put"],
        "leg_lots": [10, -5, 20, -7],
        "leg_strikes": [96.8, None, None, 94],
        "leg_offsets": [None, None, -0.25],
        "leg_prices": [0.2, 96.7],
        "step_size": 0.00125,
        "mean_reversion": 0,
    },
}
MISTAKES = {
    "repo_arbitrage": ("repo_rate", 6),
    "spread_trades": ("leg_lots", [1, "x"]),
    "futures_pricing": ("entry_quote", 0.08),
    "loan_hedge": ("repayment", 9e6),
    "convexity": ("final_rates", [11.7, 8.4]),
    "hjm": ("volatilities", [0.01, 0.01]),
    "desk": ("strip_quotes", [96.36, 3.62]),
    "options": ("futures_quote", 3.265),
}
NO_PYTHON = [
    "#STIR! Python: it did not start in time. Run stirfut doctor.",
    "Could not activate Python COM server",
    "#STIR! STIR_VERSION: LibreOffice cannot reach Python.",
    "1000: python.exe was not found",
    "",
]


def without_stored_values(content):
    archive = ZipFile(BytesIO(content))
    return {part: re.sub(rb"<(c:)?v>[^<]*</(c:)?v>", b"", archive.read(part)) for part in archive.namelist()}


@pytest.mark.parametrize("template", TEMPLATES)
class TestTemplate:
    def test_the_committed_copy_is_current(self, template):
        committed, fresh = (ROOT / f"workbooks/{template}.xlsx").read_bytes(), generate(template)
        fix = "run: python -m tools.regenerate"
        assert differences(stored_values(committed), stored_values(fresh)) == {}, fix
        ours, theirs = without_stored_values(committed), without_stored_values(fresh)
        assert [part for part in ours | theirs if ours.get(part) != theirs.get(part)] == [], fix

    def test_it_calculates_cleanly_in_few_calls(self, template):
        calculation = Calculation(generate(template)).run()
        assert list(calculation.problems()) == []
        assert calculation.named_values()["checks_ok"] is True
        assert calculation.calls < 200

    def test_a_mistake_fails_the_check_and_is_named_on_top(self, template):
        name, value = MISTAKES[template]
        named = results(template, **{name: value})
        assert named["checks_ok"] is False
        assert named["status"].startswith("#STIR!")

    @pytest.mark.parametrize("text", NO_PYTHON)
    def test_without_python_no_line_blames_the_inputs(self, template, text):
        book = describe(template)
        calculation = Calculation(write(book, {}), caller=lambda name, values: text).run()
        lines = [
            (cell.style.role, calculation.values(sheet.name, (row + 1, column + 1) * 2)[0][0])
            for sheet in book.sheets
            for (row, column), cell in sheet.cells.items()
            if cell.style.role in ("status", "answer")
        ]
        told = "Python did not start. Run stirfut doctor."
        assert set(lines) == {("status", told), ("answer", told)}
        assert calculation.named_values()["checks_ok"] is False

    def test_libreoffice_agrees_in_every_cell_after_a_change(self, template, office, tmp_path):
        assert_libreoffice_agrees(office, tmp_path, template, **CHANGES[template])

    def test_every_input_is_named(self, template):
        book = describe(template)
        named = {(sheet.name, at) for sheet, area in book.names.values() for at in area.positions()}
        inputs = {(s.name, at) for s in book.sheets for at, cell in s.cells.items() if cell.style.role == "input"}
        assert inputs and inputs <= named

    def test_its_formulas_are_within_excels_limits(self, template):
        """Excel would refuse the whole file, where the two hosts that run here do not mind."""
        for formula in {cell.formula for sheet in describe(template).sheets for cell in sheet.cells.values()}:
            bare = re.sub(r'"(?:[^"]|"")*"', "", formula)
            assert len(formula) < 8192 and max(map(len, re.findall(r'"(?:[^"]|"")*"', formula)), default=0) <= 257
            assert max(accumulate((c == "(") - (c == ")") for c in f" {bare}")) < 64
            assert {name for name in re.findall(r"(\w+)\(", bare) if name not in REGISTRY} <= FORMULAE, formula
