from datetime import date, timedelta

import pytest
import QuantLib as ql
from pytest import approx

from stirfut_xl.core.markets.indices import SOFR
from tests.markets import APRIL_29, SR3_QUOTES
from tests.support import on
from tests.templates.books import assert_libreoffice_agrees, results
from tests.udfs.test_hedging import IMM_LOAN


def test_the_real_hedge_of_april_2024_in_libreoffice(sofr, office, tmp_path):
    starts, ends, notionals = map(list, zip(*IMM_LOAN[1:], strict=True))
    tickers, quotes = list(SR3_QUOTES), list(SR3_QUOTES.values())
    named = assert_libreoffice_agrees(
        office, tmp_path, "loan_hedge", as_of=APRIL_29, reset="arrears", loan_margin=0, fixings=sofr,
        own_starts=starts, own_ends=ends, own_notionals=notionals, strip_tickers=tickers, strip_quotes=quotes,
        trade_tickers=tickers, trade_lots=[-101] * 7, trade_entries=quotes,
    )  # fmt: skip
    assert named["verdict"] == "Sell 708 contracts to lock in 4.807% all-in."
    assert named["order_ticket"].startswith("Sell 101 SR3M24, 101 SR3U24, ")
    assert dict(named["achieved"])["Hedged rate"] == approx(0.04807, abs=1e-5)
    assert named["margin_cash"] == approx(708 * (900 + 150 * 25))


@pytest.mark.parametrize(
    ("inputs", "opening"),
    [
        ({"notional": -20e6, "repayment": 0, "maturity": on("2026-09-30")}, "Buy 20 contracts to lock in"),
        ({"method": "stack"}, "Sell 335 contracts to aim at"),
        ({"ledger_dates": [], "ledger_quotes": [], "item_changes": [], "hedge_changes": []}, "Sell 335"),
        ({"maturity": on("2035-06-30"), "repayment": 0}, "There is no order"),
        ({"start_date": on("2026-04-09"), "maturity": on("2026-10-09"), "repayment": 0}, "Sell 51 "),  # one has fixed
        ({"start_date": on("2026-04-08"), "maturity": on("2026-07-08")}, "There is no order"),
        ({"loan_margin": 0.75}, "There is no order"),
        ({"hedge_ratio": 0}, "The exposure comes to less"),
        (
            {
                "method": "stack",
                "strip_tickers": ["SR3H26", "SR3M26", "SR3U26"],
                "strip_quotes": [96.36, 96.5, 96.7],
                "maturity": on("2026-09-30"),
            },
            "There is no order",
        ),
        (
            {
                "own_starts": on("2026-07-01"),
                "own_ends": on("2026-10-01"),
                "own_notionals": 1e7,
                "own_indices": "SONIA",
            },
            "There is no order",
        ),
        ({"loan_index": "SONIA"}, "There is no order"),
    ],
)
def test_the_verdict(inputs, opening):
    assert results("loan_hedge", **inputs)["verdict"].startswith(opening)


def test_the_page_warns_of_unquoted_days_and_of_sonia_in_advance():
    strip = {"strip_tickers": ["SO3U26", "SO3Z26"], "strip_quotes": [96.2, 96.3]}
    named = results("loan_hedge", loan_index="SONIA", maturity=on("2026-12-30"), repayment=0, **strip)
    # From 30 June to 16 September, of the loan's 183 days.
    assert "covers 78 days" in named["cautions"] and f"{100 * 78 / 183:.1f} bp" in named["cautions"]
    assert "SONIA is nearly always set in arrears" in named["cautions"]
    assert "aim at" in named["verdict"] and named["currency"] == "GBP"


def test_the_sample_has_no_caution():
    named = results("loan_hedge")
    assert (named["cautions"], named["miss_caution"]) == ("", "")


def test_the_page_warns_when_other_contracts_price_the_loan():
    """Half of the quarter is priced at 4.5% by one-month contracts, so its 4% leaves about 3.5% for the loan's days."""
    strip = {"strip_tickers": ["SR1M26", "SR1N26", "SR3M26"], "strip_quotes": [95.5, 95.5, 96]}
    named = results("loan_hedge", start_date=on("2026-08-03"), maturity=on("2026-09-03"), reset="arrears", **strip)
    rest_of_quarter = (3.98 * 91 - 4.5 * 45) / 46  # 4% compounded is 3.98% by the day
    assert named["other_contracts_bp"] == approx(100 * (rest_of_quarter - 3.98), abs=2)
    assert "other contracts" in named["cautions"] and "bp higher" in named["cautions"]


def test_a_floor_is_not_called_locked():
    named = results("loan_hedge", index_floor=0.04, credit_spread=0.001)
    assert named["locked_rate"] == approx(0.04 + 0.015)
    # The lender's floor is worth more than the 3.9% less the swap rate that it pays on the forwards.
    assert 0 < named["own_floor_bp"] - 1e4 * (0.039 - named["par_swap_rate"]) < 25
    assert "cannot lock a floored loan" in named["cautions"] and "aim at" in named["verdict"]


ONE_QUARTER = {"start_date": on("2026-08-03"), "maturity": on("2026-11-03"), "notional": 1e8, "reset": "arrears"}


def test_the_worst_miss_is_on_the_page_and_in_the_chart():
    """On 3 August the first contract has 44 of its 91 days open, so its 49 lots cover half of the loan's 44 days."""
    still, weekly = (results("loan_hedge", resize_days=days, **ONE_QUARTER) for days in (0, 7))
    assert still["worst_miss_bp"] == approx((1e4 * 44 / 360 - 49 * 25 * 44 / 91) / (1e4 * 92 / 360) * 100, abs=1)
    assert "misses that rate by 25 bp" in still["miss_caution"]
    assert weekly["worst_miss_bp"] == still["worst_resized_bp"] < still["worst_miss_bp"] / 4
    assert weekly["worst_still_bp"] == still["worst_miss_bp"]
    assert weekly["trade_count"] > still["trade_count"] == 3
    for line, worst in (("still_misses", "worst_still_bp"), ("resized_misses", "worst_resized_bp")):
        assert max(abs(miss) for [miss] in still[line]) == still[worst]


@pytest.mark.parametrize(
    ("index", "reset", "passes"),
    [
        ("Daily Simple SOFR", "advance", False),
        ("Daily Simple SOFR", "simple", True),
        ("CME Term SOFR", "arrears", False),
        ("Compounded SOFR", "simple", False),
    ],
)
def test_an_index_that_names_its_accrual_must_agree_with_the_reset(index, reset, passes):
    own = {"own_starts": on("2026-07-01"), "own_ends": on("2026-10-01"), "own_notionals": 1e7, "own_indices": index}
    assert results("loan_hedge", reset=reset, **own)["checks_ok"] is passes


def test_a_reset_date_that_has_passed_leaves_its_rows_out():
    own = {
        "own_starts": [on("2026-04-20"), on("2026-06-17")],
        "own_ends": [on("2026-06-17"), on("2026-09-16")],
        "own_notionals": [9e7, 9e7],
        "own_reset_dates": [on("2026-04-07"), on("2026-06-15")],
    }
    assert results("loan_hedge", **own)["total_lots"] == -91


def test_a_running_hedge_gets_its_trades_and_its_bill_in_libreoffice(office, tmp_path):
    days = [day for n in range(60) if SOFR.calendar.is_open(day := date(2026, 2, 6) + timedelta(n))]
    named = assert_libreoffice_agrees(
        office, tmp_path, "loan_hedge", reset="simple", lookback=2, fixings=[[day, 3.6] for day in days],
        own_starts=[on("2026-03-02"), on("2026-06-17")], own_ends=[on("2026-04-01"), on("2026-09-18")],
        own_notionals=[3.6e7, 9e7], bank_interest=153_100, trade_tickers="SR3M26", trade_lots=-100, trade_entries=96.6,
        strip_tickers=["SR3M26", "SR3U26"], strip_quotes=[96.5, 96.6],
    )  # fmt: skip
    assert named["billed_interest"] == 3.6e7 * 51 * 30 / 360_000
    assert named["bill_verdict"] == "The interest is USD 153,000.00. The bank's is USD 100.00 more."
    assert named["upkeep"][1] == ["SR3M26", -100, -93, 7, approx(25_000)]
    assert "has no SOFR" in named["achieved_reason"]


@pytest.mark.parametrize("notional", [9e7, -9e7])
def test_the_four_choices_on_one_quarter_at_four_percent(notional):
    quarter = {"start_date": on("2026-09-16"), "maturity": on("2026-12-16"), "notional": notional, "repayment": 0}
    strip = {"strip_tickers": ["SR3M26", "SR3U26"], "strip_quotes": [96, 96]}
    named = results("loan_hedge", cap_strike=0.045, floor_strike=0.035, loan_margin=0.01, **quarter, **strip)
    deviation = 0.009 * (161 / 365) ** 0.5
    cap, floor = (
        ql.bachelierBlackFormula(kind, strike, named["par_swap_rate"], deviation)
        for kind, strike in ((ql.Option.Call, 0.045), (ql.Option.Put, 0.035))
    )
    ends = {
        name: [named[f"{name}_rates"][row][0] for row in (0, -1)] for name in ("idle", "futures", "option", "collar")
    }
    assert ends["idle"] == approx([0.03, 0.07])
    assert ends["futures"] == approx([0.05, 0.05])
    assert ends["option"] == approx([0.03 + cap, 0.055 + cap] if notional > 0 else [0.045 - floor, 0.07 - floor])
    assert ends["collar"] == approx([0.045 + cap - floor, 0.055 + cap - floor])


def test_a_loan_on_a_past_average_is_not_called_locked():
    named = results("loan_hedge", loan_index="90-day Average SOFR")
    assert "the lag is not hedged" in named["cautions"] and "aim at" in named["verdict"]
