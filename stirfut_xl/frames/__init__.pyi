# Written by `python -m tools.regenerate` from the declarations in stirfut_xl/udfs.
from typing import Any

def rate(
    quote: Any,
) -> Any:
    """The futures rate that a quote stands for: 100 less the quote, in percent.

    quote: The futures quote in index points, such as 94.2.

    In a cell: STIR_RATE
    """

def quote(
    rate: Any,
) -> Any:
    """The quote for a futures rate.

    rate: A rate, such as 5.8%.

    In a cell: STIR_QUOTE
    """

def cashprice(
    quote: Any,
    days: Any = 90,
    basis: Any = 360,
) -> Any:
    """The futures cash price per 100 of face: 100 - (100 - quote) * days / basis.

    quote: The futures quote in index points, such as 94.2.
    days: The days that the bill or deposit runs for.
    basis: The days in a year: 360 or 365.

    In a cell: STIR_CASHPRICE
    """

def immindex(
    price: Any,
    days: Any = 90,
    basis: Any = 360,
) -> Any:
    """The quote (IMM index) for a futures cash price. The inverse of STIR_CASHPRICE.

    price: A price per 100 of face.
    days: The days that the bill or deposit runs for.
    basis: The days in a year: 360 or 365.

    In a cell: STIR_IMMINDEX
    """

def invoice(
    quote: Any,
    face: Any = 1000000,
    days: Any = 90,
    basis: Any = 360,
) -> Any:
    """The value of one contract. For a delivered bill, give its own 91 or 92 days.

    quote: The futures quote in index points, such as 94.2.
    face: The face value of one contract.
    days: The days that the bill or deposit runs for.
    basis: The days in a year: 360 or 365.

    In a cell: STIR_INVOICE
    """

def bpv(
    notional: Any,
    days: Any,
    basis: Any = 360,
) -> Any:
    """The money that one basis point of interest is worth.

    notional: The sum of money.
    days: The days that the bill or deposit runs for.
    basis: The days in a year: 360 or 365.

    In a cell: STIR_BPV
    """

def pnl(
    contract: Any,
    lots: Any,
    entry_quote: Any,
    exit_quote: Any,
) -> Any:
    """The profit on a futures position, in the contract's currency.

    contract: A product's root, such as ED, or any of its tickers.
    lots: The number of contracts: positive if bought, negative if sold.
    entry_quote: The quote at which the position was opened.
    exit_quote: The quote at which it is closed or marked.

    In a cell: STIR_PNL
    """

def fairquote(
    near_factor: Any,
    far_factor: Any,
    settlement: Any = 'eurodollar',
    days: Any = 90,
) -> Any:
    """The quote that two discount factors imply, with no convexity adjustment.

    near_factor: The discount factor to the contract's expiry.
    far_factor: The discount factor to the end of its deposit.
    settlement: eurodollar pays 100 less rate times term; bill (or T-bill) pays the zero-coupon price.
    days: The days that the bill or deposit runs for.

    In a cell: STIR_FAIRQUOTE
    """

def billprice(
    discount_rate: Any,
    days: Any,
    decimals: Any = None,
) -> Any:
    """A bill's price per 100 of face, from its discount rate.

    discount_rate: The bill's discount rate, Act/360.
    days: The days that the bill or deposit runs for.
    decimals: The places to round to; unrounded if left out.

    In a cell: STIR_BILLPRICE
    """

def yield_(
    price: Any,
    days: Any,
    convention: Any = 'simple/360',
) -> Any:
    """The rate that a zero-coupon price earns.

    price: A price per 100 of face.
    days: The days that the bill or deposit runs for.
    convention: simple, discount, compound (annual), semiannual, quarterly, monthly or continuous, then /360 or
        /365.

    In a cell: STIR_YIELD
    """

def price(
    rate: Any,
    days: Any,
    convention: Any = 'simple/360',
) -> Any:
    """The zero-coupon price per 100 of face at a rate.

    rate: A rate, such as 5.8%.
    days: The days that the bill or deposit runs for.
    convention: simple, discount, compound (annual), semiannual, quarterly, monthly or continuous, then /360 or
        /365.

    In a cell: STIR_PRICE
    """

def billyield(
    price: Any,
    settle_date: Any,
    maturity: Any,
) -> Any:
    """A bill's investment rate (coupon equivalent), as the US Treasury publishes it.

    The year has 366 days when a 29 February falls in the twelve months after settlement. Excel's TBILLEQ always
    takes 365, so the two differ then.

    price: A price per 100 of face.
    settle_date: The day the bill is issued or bought.
    maturity: The day it matures.

    In a cell: STIR_BILLYIELD
    """

def convertrate(
    rate: Any,
    days: Any,
    from_convention: Any,
    to_convention: Any,
) -> Any:
    """The rate in another convention that earns the same over the same days.

    rate: A rate, such as 5.8%.
    days: The days that the bill or deposit runs for.
    from_convention: simple, discount, compound (annual), semiannual, quarterly, monthly or continuous, then /360 or
        /365.
    to_convention: simple, discount, compound (annual), semiannual, quarterly, monthly or continuous, then /360 or
        /365.

    In a cell: STIR_CONVERTRATE
    """

def forward(
    near_rate: Any,
    near_days: Any,
    far_rate: Any,
    far_days: Any,
    convention: Any = 'simple/360',
) -> Any:
    """The forward rate between two spot rates, all in one convention.

    near_rate: The spot rate to the start of the forward period.
    near_days: The days to the start of the forward period.
    far_rate: The spot rate to its end.
    far_days: The days to its end.
    convention: simple, discount, compound (annual), semiannual, quarterly, monthly or continuous, then /360 or
        /365.

    In a cell: STIR_FORWARD
    """

def fairprice(
    near_rate: Any,
    near_days: Any,
    far_rate: Any,
    far_days: Any,
    convention: Any = 'simple/360',
) -> Any:
    """The no-arbitrage price of a futures that delivers, at the near date, a bill maturing at the far date.

    near_rate: The spot rate to the start of the forward period.
    near_days: The days to the start of the forward period.
    far_rate: The spot rate to its end.
    far_days: The days to its end.
    convention: simple, discount, compound (annual), semiannual, quarterly, monthly or continuous, then /360 or
        /365.

    In a cell: STIR_FAIRPRICE
    """

def impliedrepo(
    spot_price: Any,
    futures_price: Any,
    days: Any,
    convention: Any = 'compound/365',
) -> Any:
    """The rate earned by buying a bill today and delivering it into the futures.

    spot_price: Today's price of the bill to be delivered, per 100 of face.
    futures_price: The futures cash price per 100 of face, from STIR_CASHPRICE: not the quote.
    days: The days until the futures delivers.
    convention: simple, discount, compound (annual), semiannual, quarterly, monthly or continuous, then /360 or
        /365.

    In a cell: STIR_IMPLIEDREPO
    """

def arbprofit(
    spot_price: Any,
    futures_price: Any,
    days: Any,
    repo_rate: Any,
    convention: Any = 'compound/365',
    face: Any = 1000000,
) -> Any:
    """The cash-and-carry profit at delivery. If it is negative, the reverse trade earns that sum.

    spot_price: Today's price of the bill to be delivered, per 100 of face.
    futures_price: The futures cash price per 100 of face, from STIR_CASHPRICE: not the quote.
    days: The days until the futures delivers.
    repo_rate: The rate at which the purchase is financed.
    convention: simple, discount, compound (annual), semiannual, quarterly, monthly or continuous, then /360 or
        /365.
    face: The face value of one contract.

    In a cell: STIR_ARBPROFIT
    """

def arbitrage(
    spot_price: Any,
    futures_price: Any,
    days: Any,
    repo_rate: Any,
    convention: Any = 'compound/365',
    face: Any = 1000000,
    lend_rate: Any = None,
    cost: Any = 0,
) -> Any:
    """Which arbitrage pays, if either: its profit after costs, the no-arbitrage band and each leg's cash flow.

    Items: Implied repo, Trade (Cash and carry, Reverse cash and carry or None), Profit, Lowest fair price, Highest
    fair price, Bill today, Repo today, Futures at delivery, Repo at delivery, Cost. Money received is positive.

    spot_price: Today's price of the bill to be delivered, per 100 of face.
    futures_price: The futures cash price per 100 of face, from STIR_CASHPRICE: not the quote.
    days: The days until the futures delivers.
    repo_rate: The rate at which the purchase is financed.
    convention: simple, discount, compound (annual), semiannual, quarterly, monthly or continuous, then /360 or
        /365.
    face: The face value of one contract.
    lend_rate: The rate earned in the reverse trade; repo_rate if left out.
    cost: Dealing costs, in money per trade.

    In a cell: STIR_ARBITRAGE
    """

def spreadrisk(
    expiry_months: Any,
    lots: Any,
    tenor_months: Any = 3,
) -> Any:
    """The points that a position gains per 1% rise in each spot rate, to first order.

    Columns: Position, then 3M, 6M and so on to the last deposit's end, then Parallel. A row a leg, then Net.
    Expiries between the quarters make the columns monthly.

    expiry_months: The months to each leg's expiry.
    lots: Each leg's lots: positive if bought, negative if sold.
    tenor_months: The months that the contracts' deposit runs for.

    In a cell: STIR_SPREADRISK
    """

def spreadpnl(
    expiry_months: Any,
    lots: Any,
    shifts: Any,
    spot_rates: Any = None,
    tenor_months: Any = 3,
) -> Any:
    """The points that a position gains when the spot rates shift: to first order, or exactly given spot_rates.

    expiry_months: The months to each leg's expiry.
    lots: Each leg's lots: positive if bought, negative if sold.
    shifts: The change in each spot rate that STIR_SPREADRISK lists.
    spot_rates: Those spot rates today, simple, for an exact result.
    tenor_months: The months that the contracts' deposit runs for.

    In a cell: STIR_SPREADPNL
    """

def convexity(
    volatility: Any,
    start_years: Any,
    end_years: Any = None,
    mean_reversion: Any = 0,
    underlying: Any = 'continuous',
    quote: Any = None,
) -> Any:
    """The futures rate less the forward rate, in the Hull-White model.

    For a compounded or averaged contract that is already accruing, give a negative start_years.

    volatility: The short rate's absolute (normal) volatility a year, such as 1.2%.
    start_years: The years until the contract's period starts.
    end_years: The years until it ends; a quarter after the start if left out.
    mean_reversion: The speed of mean reversion a year; 0 is Ho-Lee.
    underlying: continuous (the textbook figure), term or eurodollar (also Euribor), compounded (SR3) or averaged
        (SR1).
    quote: The futures quote. Needed for term and compounded.

    In a cell: STIR_CONVEXITY
    """

def adjustedrate(
    quote: Any,
    volatility: Any,
    start_years: Any,
    mean_reversion: Any = 0,
    convention: Any = 'continuous/365',
) -> Any:
    """The textbook forward rate: the futures rate over 90 days made continuous/365, less STIR_CONVEXITY.

    The result is restated in convention, over 90 days.

    quote: The futures quote in index points, such as 94.2.
    volatility: The short rate's absolute (normal) volatility a year, such as 1.2%.
    start_years: The years until the contract's period starts.
    mean_reversion: The speed of mean reversion a year; 0 is Ho-Lee.
    convention: simple, discount, compound (annual), semiannual, quarterly, monthly or continuous, then /360 or
        /365.

    In a cell: STIR_ADJUSTEDRATE
    """

def expirygap(
    rate: Any,
    days: Any = 90,
) -> Any:
    """The deposit's price less the futures price at expiry, per 100 of face. The two do not converge.

    rate: The deposit rate at expiry, add-on Act/360.
    days: The days that the bill or deposit runs for.

    In a cell: STIR_EXPIRYGAP
    """

def hedgerepay(
    rate: Any,
    futures_price: Any,
    loan_style: Any,
    settlement: Any,
) -> Any:
    """What is repaid per 1 borrowed, after selling 100/price futures against a one-period loan.

    It is the same at every rate only for a discount loan with eurodollar, or an add-on loan with bill.

    rate: The rate at expiry, for the whole period and not a year.
    futures_price: The cash price at which the futures are sold, per 100.
    loan_style: add-on pays interest at the end; discount deducts it first.
    settlement: eurodollar pays 100 less rate times term; bill (or T-bill) pays the zero-coupon price.

    In a cell: STIR_HEDGEREPAY
    """

def hjmsim(
    rate: Any,
    volatility: Any,
    expiry_years: Any,
    settlement: Any = 'eurodollar',
    paths: Any = 20000,
    steps: Any = 200,
    seed: Any = 0,
) -> Any:
    """The futures quote by Monte Carlo of the forward curve, with its standard error, beside the exact quote.

    Columns: Expiry, Quote, Standard error, Exact quote. All expiries share their draws, so their errors lean one
        way.

    rate: The flat continuous rate today.
    volatility: The absolute volatility of every forward, a year.
    expiry_years: The years to each expiry.
    settlement: eurodollar pays 100 less rate times term; bill (or T-bill) pays the zero-coupon price.
    paths: The paths to simulate.
    steps: The time steps to each expiry.
    seed: The same seed gives the same figures.

    In a cell: STIR_HJMSIM
    """

def modelfut(
    model: Any,
    short_rate: Any,
    mean_reversion: Any,
    long_run_rate: Any,
    volatility: Any,
    expiry_years: Any,
    settlement: Any = 'eurodollar',
) -> Any:
    """Forward and futures prices of a quarter-year deposit in the Vasicek or Cox-Ingersoll-Ross model.

    Columns: Expiry, Forward price, Futures price, Total (bp), which is futures less forward.

    model: vasicek or cir.
    short_rate: The continuous short rate today.
    mean_reversion: The risk-neutral speed of mean reversion a year.
    long_run_rate: The risk-neutral level that it reverts to.
    volatility: Absolute for vasicek; for cir, times the rate's root.
    expiry_years: The years to each expiry.
    settlement: eurodollar pays 100 less rate times term; bill (or T-bill) pays the zero-coupon price.

    In a cell: STIR_MODELFUT
    """

def zerocurve(
    first_rate: Any,
    days: Any,
    quotes: Any,
    volatility: Any = 0,
) -> Any:
    """A zero curve extended by futures, as textbooks do it: each forward runs to the next start, the last for 90 days.

    Columns: Days, Forward rate (from that day, as STIR_ADJUSTEDRATE gives it), Zero rate. All are continuous/365.

    first_rate: The continuous/365 zero rate to the first of days.
    days: The days to each contract's start.
    quotes: Their quotes, in index points.
    volatility: The short rate's absolute volatility a year, for convexity.

    In a cell: STIR_ZEROCURVE
    """

def lots(
    amount: Any,
    months: Any,
    contract_size: Any = 1000000,
    contract_months: Any = 3,
    tail_rate: Any = 0,
) -> Any:
    """The contracts that hedge a loan or deposit, unrounded: sell them against a loan, buy them against a deposit.

    It is amount/contract_size * months/contract_months, over 1 + tail_rate * months/12.

    amount: The sum borrowed or deposited.
    months: The months that it runs for.
    contract_size: The face value of one contract.
    contract_months: The months of the contract's own deposit.
    tail_rate: The rate at which to tail the hedge; 0 for none.

    In a cell: STIR_LOTS
    """

def treefut(
    final_rates: Any,
    up_probability: Any = 0.5,
) -> Any:
    """The futures rate today in a binomial tree: the undiscounted average of the rates at expiry.

    final_rates: The rates at expiry, from the top node down.
    up_probability: The risk-neutral chance of a move towards the top node.

    In a cell: STIR_TREEFUT
    """

def treepath(
    final_rates: Any,
    up_probability: Any = 0.5,
) -> Any:
    """The futures rate at every node, as a triangle with no header: a column a step, the top node first.

    final_rates: The rates at expiry, from the top node down.
    up_probability: The risk-neutral chance of a move towards the top node.

    In a cell: STIR_TREEPATH
    """

def treemarks(
    final_rates: Any,
    up_probability: Any = 0.5,
) -> Any:
    """Every mark to market in the tree: the futures rate moved to, less the rate moved from.

    Columns: Step, From, To, Move (up or down), Mark.

    final_rates: The rates at expiry, from the top node down.
    up_probability: The risk-neutral chance of a move towards the top node.

    In a cell: STIR_TREEMARKS
    """

def ratetree(
    discount_factors: Any,
    step_years: Any,
    volatility: Any,
    model: Any = 'ho-lee',
) -> Any:
    """The tree of one-step add-on rates that gives back the discount factors, with even odds at each node.

    A triangle with no header: a column a step, the highest rate on top.

    discount_factors: The factors for 1, 2, 3, ... steps, without today's 1.
    step_years: The length of one step in years.
    volatility: A year: absolute for ho-lee, proportional for bdt.
    model: ho-lee, or bdt for Black-Derman-Toy.

    In a cell: STIR_RATETREE
    """

def treeforward(
    rate_tree: Any,
    step_years: Any,
    expiry_step: Any,
) -> Any:
    """A futures on the one-step rate against the forward, with the gap split into its two causes.

    Items: Quote, Futures rate, Forward rate, Curvature (bp), Marking to market (bp). The two add up to the futures
    rate less the forward rate.

    rate_tree: A triangle of one-step add-on rates, as from STIR_RATETREE.
    step_years: The length of one step in years.
    expiry_step: The step at which the futures expires; today is 0.

    In a cell: STIR_TREEFORWARD
    """

def hjmfut(
    spot_rates: Any,
    volatilities: Any,
    expiry_months: Any,
    settlement: Any = 'eurodollar',
    drift: Any = 'no-arbitrage',
    steps_per_month: Any = 1,
) -> Any:
    """The cash price per 100 of a futures on a three-month deposit, in a binomial Heath-Jarrow-Morton tree.

    spot_rates: Add-on Act/360 rates for 1, 2, 3, ... months; or one flat rate; or tenors (1M, 3M, ...) beside their
        rates.
    volatilities: One absolute volatility for all forwards, or one each from month 1.
    expiry_months: The months until the futures expires.
    settlement: eurodollar pays 100 less rate times term; bill (or T-bill) pays the zero-coupon price.
    drift: no-arbitrage, or published to match the paper's tables.
    steps_per_month: Settlements a month: 30 marks to market daily.

    In a cell: STIR_HJMFUT
    """

def hjmtable(
    spot_rates: Any,
    volatilities: Any,
    drift: Any = 'no-arbitrage',
    steps_per_month: Any = 1,
) -> Any:
    """For each expiry, the Eurodollar futures price less the forward price, split into its two causes.

    Columns: Expiry, Forward price, Futures price, Quote, Total (bp), Daily settlement (bp) (a bill futures less the
    forward), Expiry settlement (bp) (the Eurodollar futures less the bill futures).

    spot_rates: Add-on Act/360 rates for 1, 2, 3, ... months; or one flat rate; or tenors (1M, 3M, ...) beside their
        rates.
    volatilities: One absolute volatility for all forwards, or one each from month 1.
    drift: no-arbitrage, or published to match the paper's tables.
    steps_per_month: Settlements a month: 30 marks to market daily.

    In a cell: STIR_HJMTABLE
    """

def hjmtree(
    spot_rates: Any,
    volatilities: Any,
    expiry_months: Any,
    settlement: Any = 'eurodollar',
    drift: Any = 'no-arbitrage',
) -> Any:
    """The futures price at every node, as a triangle with no header: a column a month, the highest rates on top.

    spot_rates: Add-on Act/360 rates for 1, 2, 3, ... months; or one flat rate; or tenors (1M, 3M, ...) beside their
        rates.
    volatilities: One absolute volatility for all forwards, or one each from month 1.
    expiry_months: The months until the futures expires.
    settlement: eurodollar pays 100 less rate times term; bill (or T-bill) pays the zero-coupon price.
    drift: no-arbitrage, or published to match the paper's tables.

    In a cell: STIR_HJMTREE
    """

def hjmnodes(
    spot_rates: Any,
    volatilities: Any,
    expiry_months: Any,
    drift: Any = 'no-arbitrage',
) -> Any:
    """The tree's nodes at expiry, the highest rates first, with all that goes into each one's payoff.

    Columns: Ups, Probability, State price (today's value of 1 paid there), Month 1, Month 2, Month 3 (the deposit's
    continuous one-month forwards), Deposit price (per 100).

    spot_rates: Add-on Act/360 rates for 1, 2, 3, ... months; or one flat rate; or tenors (1M, 3M, ...) beside their
        rates.
    volatilities: One absolute volatility for all forwards, or one each from month 1.
    expiry_months: The months until the futures expires.
    drift: no-arbitrage, or published to match the paper's tables.

    In a cell: STIR_HJMNODES
    """

def filltenors(
    history: Any,
    method: Any = 'spline',
    unit: Any = None,
) -> Any:
    """A history with every month from 1 to its longest tenor, oldest first, in decimals. Given rates are kept.

    history: Dates and a column a tenor (1M, 2M, ...). A day that lacks a rate is left out.
    method: spline (natural cubic), linear, or quadratic (a regression on the tenor).
    unit: percent or decimal, where the history does not show which.

    In a cell: STIR_FILLTENORS
    """

def fwdstats(
    history: Any,
    unit: Any = None,
    year: Any = None,
    fill: Any = None,
) -> Any:
    """Statistics of each continuous one-month forward rate over a history.

    Columns: Month (0 is spot), Mean, Std dev, Median, Max, Min, Days (those with every rate).

    history: Dates and a column a tenor (1M, 2M, ...). A day that lacks a rate is left out.
    unit: percent or decimal, where the history does not show which.
    year: One calendar year; the whole history if left out.
    fill: spline, linear or quadratic, to fill missing tenors as STIR_FILLTENORS does.

    In a cell: STIR_FWDSTATS
    """

def yearvols(
    history: Any,
    unit: Any = None,
    fill: Any = None,
) -> Any:
    """Each year's volatility of each one-month forward, as STIR_HJMSTUDY's yearly window takes it.

    Columns: Year, Days, then one for each forward from month 1, headed by that number. A year of one day has none.

    history: Dates and a column a tenor (1M, 2M, ...). A day that lacks a rate is left out.
    unit: percent or decimal, where the history does not show which.
    fill: spline, linear or quadratic, to fill missing tenors as STIR_FILLTENORS does.

    In a cell: STIR_YEARVOLS
    """

def hjmstudy(
    history: Any,
    settlement: Any = 'eurodollar',
    window: Any = 'sample',
    drift: Any = 'no-arbitrage',
    unit: Any = None,
    fill: Any = None,
) -> Any:
    """The HJM futures price less the forward price, on every day of a history.

    Columns: Expiry, Mean (bp), Std dev (bp), Min (bp), Max (bp), then each year's mean, headed by that year. With
    prior-year, a year that has none before it is left out.

    history: Dates and a column a tenor (1M, 2M, ...). A day that lacks a rate is left out.
    settlement: eurodollar pays 100 less rate times term; bill (or T-bill) pays the zero-coupon price.
    window: The days that set the volatility: sample (all), yearly, or prior-year.
    drift: no-arbitrage, or published to match the paper's tables.
    unit: percent or decimal, where the history does not show which.
    fill: spline, linear or quadratic, to fill missing tenors as STIR_FILLTENORS does.

    In a cell: STIR_HJMSTUDY
    """

def marketgap(
    history: Any,
    futures: Any,
    adjusted: Any = False,
    unit: Any = None,
    fill: Any = None,
) -> Any:
    """Traded futures prices less forward prices, on the days exactly 30, 60, ... 270 before a last trading day.

    Columns: Expiry, Count, Mean (bp), Std dev (bp), t, Min (bp), Max (bp), Share above 0.

    history: Dates and a column a tenor (1M, 2M, ...). A day that lacks a rate is left out.
    futures: Date, ticker and quote.
    adjusted: TRUE prices the forward as the futures settles: 100 less rate times term.
    unit: percent or decimal, where the history does not show which.
    fill: spline, linear or quadratic, to fill missing tenors as STIR_FILLTENORS does.

    In a cell: STIR_MARKETGAP
    """

def catalog(
) -> Any:
    """Every product and its terms.

    Columns: Root, Name, Exchange, Index, Currency, Style, Months, Basis, Bp value, Tick, Front tick, Decimals,
        Ties,
    Other roots, Unverified, Note. Decimals and Ties are those of the final rate, in percent.

    In a cell: STIR_CATALOG
    """

def contract(
    ticker: Any,
    field: Any = None,
    as_of: Any = None,
) -> Any:
    """A contract's dates and terms.

    The tick is the usual one. STIR_CATALOG gives the finer tick that some contracts take near expiry.

    ticker: A ticker, such as SR3Z26, SFRZ6 Comdty or SR3 Dec26.
    field: ticker, start, end, last_trade, days, bp_value, tick, currency or index; a summary of all if left out.
    as_of: Settles the decade of a one-digit year; today if left out.

    In a cell: STIR_CONTRACT
    """

def chain(
    root: Any,
    as_of: Any,
    count: Any = 12,
) -> Any:
    """A column of the tickers still trading, nearest first: quarterlies for a three-month product.

    root: A product's root, such as ED, or any of its tickers.
    as_of: The valuation date.
    count: How many to list.

    In a cell: STIR_CHAIN
    """

def quotes(
    table: Any,
    root: Any = None,
    column: Any = None,
    as_of: Any = None,
) -> Any:
    """A board as it comes, as three clean columns: Ticker, Quote and Note.

    Each row takes today's settlement, else the last trade, else the mid, else the prior settlement. Note names the
    column used, anything unusual about the row, and any rows below it that were left out.

    table: An exchange's or vendor's board of prices, titles and all.
    root: The product of bare months, such as SR3, or the one to take from several.
    column: The prices' header, or their column's number; found if left out.
    as_of: Picks among trade dates, and settles the decade of a one-digit year; today if left out.

    In a cell: STIR_QUOTES
    """

def fixings(
    table: Any,
    column: Any = None,
    unit: Any = None,
    index: Any = None,
) -> Any:
    """A publisher's download as two clean columns, oldest first: Date and Rate (decimal).

    Where the download says which series it is, the second header goes on to name it, as in Rate (decimal) SOFR.

    table: Dates and fixings, or the publisher's whole download.
    column: The rate's header, or its column's number; found if left out.
    unit: percent or decimal, where the history does not show which.
    index: The rate to take, such as SOFR. Any other is then refused.

    In a cell: STIR_FIXINGS
    """

def fixingsinfo(
    table: Any,
    index: Any = None,
    unit: Any = None,
    as_of: Any = None,
) -> Any:
    """What is taken from a download, so that you can check it.

    Items: Column, Series, Unit, First date, Last date, Latest rate, Fixings (their number), Passed over (the other
    columns of numbers).

    table: Dates and fixings, or the publisher's whole download.
    index: The rate to take, such as SOFR. Any other is then refused.
    unit: percent or decimal, where the history does not show which.
    as_of: Use only the fixings dated before this day; all if left out.

    In a cell: STIR_FIXINGSINFO
    """

def compound(
    fixings: Any,
    start_date: Any,
    end_date: Any,
    index: Any = 'SOFR',
    lookback_days: Any = 0,
    observation_shift: Any = False,
    unit: Any = None,
) -> Any:
    """An overnight rate compounded in arrears, as a simple rate on the index's day count. It is not rounded.

    fixings: Dates and fixings, or the publisher's whole download.
    start_date: The period's first day.
    end_date: The day it ends, which earns no interest.
    index: SOFR, EFFR, ESTR, SONIA, SARON, CORRA or TONA.
    lookback_days: Take each rate from this many business days earlier.
    observation_shift: TRUE to take the days' weights from the earlier period too.
    unit: percent or decimal, where the history does not show which.

    In a cell: STIR_COMPOUND
    """

def settle(
    ticker: Any,
    fixings: Any,
    assumed_rate: Any = None,
    unit: Any = None,
    as_of: Any = None,
) -> Any:
    """A contract's final settlement price, rounded as its exchange does.

    A one-digit year means the contract nearest in time to the last fixing.

    ticker: A ticker, such as SR3Z26, SFRZ6 Comdty or SR3 Dec26.
    fixings: Dates and fixings, or the publisher's whole download.
    assumed_rate: The rate for the days after the last fixing.
    unit: percent or decimal, where the history does not show which.
    as_of: Use only the fixings dated before this day; all if left out.

    In a cell: STIR_SETTLE
    """

def restrate(
    ticker: Any,
    quote: Any,
    fixings: Any,
    unit: Any = None,
    as_of: Any = None,
) -> Any:
    """The flat overnight rate that a quote implies for the contract's days after the last fixing.

    ticker: A ticker, such as SR3Z26, SFRZ6 Comdty or SR3 Dec26.
    quote: The contract's quote.
    fixings: Dates and fixings, or the publisher's whole download.
    unit: percent or decimal, where the history does not show which.
    as_of: Use only the fixings dated before this day; all if left out.

    In a cell: STIR_RESTRATE
    """

def strip(
    as_of: Any,
    tickers: Any,
    quotes: Any,
    fixings: Any = None,
    volatility: Any = 0,
    mean_reversion: Any = 0,
    stub_rate: Any = None,
    unit: Any = None,
) -> Any:
    """The discount curve from a strip of one-month and three-month contracts on one index.

    Columns: Ticker, Start, End, Quote, Futures rate, Convexity (bp), Forward rate, Discount factor, Zero rate
    (continuous/365), Status (live, accruing or expired). The first row is Today, then Stub if stub_rate has days to
    cover. Expired contracts come last, and are not used.

    as_of: The valuation date.
    tickers: The contracts' tickers, in any order.
    quotes: Their quotes, in index points.
    fixings: Dates and fixings, for a contract that is already accruing.
    volatility: The short rate's absolute volatility a year, for convexity.
    mean_reversion: The speed of mean reversion a year; 0 is Ho-Lee.
    stub_rate: The simple rate to the first contract's start; its own forward if left out.
    unit: percent or decimal, where the history does not show which.

    In a cell: STIR_STRIP
    """

def df(
    curve: Any,
    dates: Any,
) -> Any:
    """The discount factor to a date, log-linear between the contracts' ends.

    curve: The table from STIR_STRIP.
    dates: A date within the curve.

    In a cell: STIR_DF
    """

def termrate(
    curve: Any,
    start_date: Any,
    end_date: Any,
    convention: Any = None,
) -> Any:
    """The forward rate between two dates.

    curve: The table from STIR_STRIP.
    start_date: The period's first day.
    end_date: The day it ends, which earns no interest.
    convention: Such as continuous/365; simple on the curve's own day count if left out.

    In a cell: STIR_TERMRATE
    """

def swaprate(
    curve: Any,
    start_date: Any,
    end_date: Any,
    months: Any = 12,
    basis: Any = None,
) -> Any:
    """The par fixed rate of a swap against the curve's index.

    Payments fall every so many months from the start, modified following, with a short last period if need be.

    curve: The table from STIR_STRIP.
    start_date: The swap's first day.
    end_date: Its last payment date.
    months: The months between fixed payments.
    basis: 360 or 365, on actual days; the curve's own if left out.

    In a cell: STIR_SWAPRATE
    """

def curvequote(
    curve: Any,
    ticker: Any,
    fixings: Any = None,
    volatility: Any = 0,
    mean_reversion: Any = 0,
    unit: Any = None,
) -> Any:
    """The quote that a curve implies for a contract. Give the volatility that the curve was built with.

    curve: The table from STIR_STRIP.
    ticker: A ticker, such as SR3Z26, SFRZ6 Comdty or SR3 Dec26.
    fixings: Dates and fixings, for a contract that is already accruing.
    volatility: The short rate's absolute volatility a year, for convexity.
    mean_reversion: The speed of mean reversion a year; 0 is Ho-Lee.
    unit: percent or decimal, where the history does not show which.

    In a cell: STIR_CURVEQUOTE
    """

def spreads(
    tickers: Any,
    quotes: Any,
    gap: Any = 1,
    as_of: Any = None,
) -> Any:
    """Calendar spreads (this quote less the next) and butterflies (1, -2, 1), on the first leg's row.

    Columns: Ticker, Spread (bp), Butterfly (bp), Second leg, Third leg. Legs are of one product, in date order.
    A butterfly whose legs are unevenly spaced is left blank.

    tickers: The contracts' tickers, in any order.
    quotes: Their quotes, in index points.
    gap: The places between legs: 4 gives one-year spreads of quarterlies.
    as_of: Settles the decade of a one-digit year; today if left out.

    In a cell: STIR_SPREADS
    """

def packs(
    as_of: Any,
    tickers: Any,
    quotes: Any,
) -> Any:
    """Packs (White, Red and so on) and bundles (2Y, 3Y and so on) of the quarterlies that have not begun.

    Columns: Name, First, Last, Quote (the mean of the legs), Strip rate (the legs compounded, as one simple rate).

    as_of: The valuation date.
    tickers: The contracts' tickers, in any order.
    quotes: Their quotes, in index points.

    In a cell: STIR_PACKS
    """

def meetings(
    as_of: Any,
    tickers: Any,
    quotes: Any,
    meeting_dates: Any,
    current_rate: Any,
    fixings: Any = None,
    unit: Any = None,
) -> Any:
    """The overnight rate after each policy meeting that best fits the quotes, by least squares.

    Columns: Meeting, Rate, Change (bp), Cumulative (bp), Fit error (bp) (the root mean square over the contracts),
    Note. Contracts that would take in a later meeting are not fitted; the first Note says which are. A meeting that
    the strip cannot price apart has a Note and no figures. After a decision, a month's end or a spike, the last
        fixing
    is not the rate in force: the first Note then gives the rate that the changes start from.

    as_of: The valuation date.
    tickers: The contracts' tickers, in any order.
    quotes: Their quotes, in index points.
    meeting_dates: The decision days, past ones too, or a whole calendar less its notation votes.
    current_rate: The overnight rate today, or the last fixing.
    fixings: Dates and fixings. If left out, days gone by take current_rate.
    unit: percent or decimal, where the history does not show which.

    In a cell: STIR_MEETINGS
    """

def meetingodds(
    as_of: Any,
    tickers: Any,
    quotes: Any,
    meeting_dates: Any,
    step_size: Any = 0.0025,
    fixings: Any = None,
    unit: Any = None,
) -> Any:
    """The odds of each total move by each meeting, from the one-month contracts, by FedWatch's method.

    Columns: Meeting, then one for each total move, headed by its basis points. If the strip does not reach some
    meeting, a last column, Note, says which contract it needs. A meeting early in its month is measured from
    the rate in force, and may need the fixings.

    as_of: The valuation date.
    tickers: The contracts' tickers, in any order.
    quotes: Their quotes, in index points.
    meeting_dates: The decision days, past ones too, or a whole calendar less its notation votes.
    step_size: The size of one policy move.
    fixings: Dates and fixings, for a meeting that comes early in its month.
    unit: percent or decimal, where the history does not show which.

    In a cell: STIR_MEETINGODDS
    """

def meetingdates(
    index: Any,
    start_date: Any,
    end_date: Any = None,
) -> Any:
    """The published decision days of the Federal Reserve, the ECB or the Bank of England, as a column.

    There is no header. Scheduled meetings only: a bank may move a future one, so check it before you trade on it.

    index: A dollar, euro or sterling rate, such as SOFR, EURIBOR or SONIA.
    start_date: The first day to list, from 2021.
    end_date: The last day to list; all that we hold if left out.

    In a cell: STIR_MEETINGDATES
    """

def pathcurve(
    as_of: Any,
    index: Any,
    current_rate: Any,
    meeting_dates: Any,
    moves: Any,
    end_date: Any,
) -> Any:
    """The curve of an overnight rate that steps as you expect. Use it wherever a curve is asked for.

    It has the columns of STIR_STRIP, with a row for each step. Ticker names the index, Forward rate is the
        overnight
    rate, and Status names the decision that set it. A move that is already in force is part of current_rate.

    as_of: The valuation date.
    index: An overnight rate, such as SOFR, EFFR, ESTR or SONIA.
    current_rate: The overnight rate today, before any of the moves.
    meeting_dates: The decision days, past ones too, or a whole calendar less its notation votes.
    moves: The move beside each decision day, such as -0.25%. A blank is no move.
    end_date: The curve's last date: the end of the last contract to price, or later.

    In a cell: STIR_PATHCURVE
    """

def schedule(
    table: Any,
    start_date: Any = None,
) -> Any:
    """A bank's schedule as it is read, oldest first. Columns: Start, End, Notional, Index, Reset date.

    Notional is the sum that earns interest: the opening balance, or what remains plus the repayment. With payment
    dates alone, each period starts on the payment before, and the first on start_date.

    table: A bank's schedule, with its headers.
    start_date: The first day of interest; used only if the table does not give it.

    In a cell: STIR_SCHEDULE
    """

def loan(
    start_date: Any,
    maturity: Any,
    notional: Any,
    months: Any = 3,
    repayment: Any = 0,
    index: Any = 'SOFR',
    end_of_month: Any = False,
) -> Any:
    """A loan's schedule, modified following on its index's calendar. Columns: Start, End, Notional, Index.

    Periods count from the start, with a short last one if need be. months sets the tenor, whatever index says.

    start_date: The first day of interest.
    maturity: The day the last period ends.
    notional: The sum borrowed; negative for a deposit.
    months: The months in an interest period.
    repayment: The sum paid off at the end of each period.
    index: The floating rate, such as SOFR, Term SOFR, EURIBOR or SONIA.
    end_of_month: From a month's last business day, end every period on one.

    In a cell: STIR_LOAN
    """

def hedge(
    as_of: Any,
    schedule: Any,
    tickers: Any,
    reset: Any = 'advance',
    hedge_ratio: Any = 1,
    method: Any = 'strip',
    curve: Any = None,
    terms: Any = None,
) -> Any:
    """The futures order that hedges a loan or a deposit, in whole lots: negative lots are sold.

    Columns: Ticker, Exposure per bp (what a rise of one basis point costs), Exact lots, Lots, Residual per bp (what
    it still costs after the order).

    as_of: The valuation date.
    schedule: Start, End, Notional and, if you like, Index and Reset date: from STIR_LOAN or from the bank.
    tickers: The contracts to hedge with.
    reset: advance (Term SOFR, Euribor), arrears (compounded day by day) or simple (in arrears, at daily simple
        interest).
    hedge_ratio: The share of the exposure to hedge.
    method: strip matches each period; stack puts all in the first contract.
    curve: A table from STIR_STRIP, to tail the hedge.
    terms: Items beside their values: Fixing days, Lookback, Observation shift, Lockout, Spread, Floor, Rate
        decimals.

    In a cell: STIR_HEDGE
    """

def hedgeplan(
    as_of: Any,
    schedule: Any,
    tickers: Any,
    reset: Any = 'advance',
    hedge_ratio: Any = 1,
    method: Any = 'strip',
    curve: Any = None,
    fixing_days: Any = 0,
    resize_days: Any = 0,
    terms: Any = None,
) -> Any:
    """Every trade over the hedge's life, by date. Each ticker's lots add up to 0.

    Columns: Date, Ticker, Lots, Action. The action is open; lift, when the loan's rate has fixed; roll, out of one
    contract and into a later one; resize, to keep a contract's lots right; or settle, which needs no trade.

    as_of: The valuation date.
    schedule: Start, End, Notional and, if you like, Index and Reset date: from STIR_LOAN or from the bank.
    tickers: The contracts to hedge with.
    reset: advance (Term SOFR, Euribor), arrears (compounded day by day) or simple (in arrears, at daily simple
        interest).
    hedge_ratio: The share of the exposure to hedge.
    method: strip matches each period; stack puts all in the first contract.
    curve: A table from STIR_STRIP, to tail the hedge.
    fixing_days: The business days by which a rate set in advance is fixed before its period.
    resize_days: The calendar days between trades that keep the lots right; 0 holds them still.
    terms: Items beside their values: Fixing days, Lookback, Observation shift, Lockout, Spread, Floor, Rate
        decimals.

    In a cell: STIR_HEDGEPLAN
    """

def lockrate(
    curve: Any,
    schedule: Any,
    margin: Any = 0,
    basis: Any = None,
    reset: Any = 'advance',
    terms: Any = None,
    fixings: Any = None,
    unit: Any = None,
) -> Any:
    """The rate and interest that a full hedge locks in, for each period still open at the curve's date.

    Columns: Start, End, Notional, Rate (with the margin), Interest. The last row, Total, has the average rate.
    Without fixings, a lookback to days before the curve's date takes the curve's first rate for them.

    curve: The table from STIR_STRIP.
    schedule: Start, End, Notional and, if you like, Index and Reset date: from STIR_LOAN or from the bank.
    margin: The loan's margin over its index.
    basis: 360 or 365; the curve's own if left out.
    reset: arrears also counts the days left of a period that is running.
    terms: Items beside their values: Fixing days, Lookback, Observation shift, Lockout, Spread, Floor, Rate
        decimals.
    fixings: Dates and fixings, for a lookback to days before the curve's date.
    unit: percent or decimal, where the history does not show which.

    In a cell: STIR_LOCKRATE
    """

def scenarios(
    curve: Any,
    schedule: Any,
    trades: Any,
    shifts: Any,
    reset: Any = 'advance',
    margin: Any = 0,
    terms: Any = None,
    fixings: Any = None,
    unit: Any = None,
) -> Any:
    """The cost of the periods still open, with and without the futures, when the forward rates shift.

    Columns: Shift (bp) (the row's mean), Unhedged cost, Futures profit, Hedged cost. Nothing is discounted. A day
        of
    the loan takes the shift of the contract that covers it, or of the nearest. Columns of shifts follow the order
        of
    trades, unless tickers head them.

    curve: The table from STIR_STRIP.
    schedule: Start, End, Notional and, if you like, Index and Reset date: from STIR_LOAN or from the bank.
    trades: Ticker and Lots, as from STIR_HEDGE.
    shifts: A row a scenario: one shift for all, or one for each contract of trades.
    reset: advance (Term SOFR, Euribor), arrears (compounded day by day) or simple (in arrears, at daily simple
        interest).
    margin: The loan's margin over its index.
    terms: Items beside their values: Fixing days, Lookback, Observation shift, Lockout, Spread, Floor, Rate
        decimals.
    fixings: Dates and fixings, for a lookback to days before the curve's date.
    unit: percent or decimal, where the history does not show which.

    In a cell: STIR_SCENARIOS
    """

def stress(
    curve: Any,
    schedule: Any,
    plan: Any,
    shift: Any,
    reset: Any = 'advance',
    margin: Any = 0,
    terms: Any = None,
    fixings: Any = None,
    unit: Any = None,
) -> Any:
    """A plan carried out on repriced cash flows, as if rates moved on one day and stayed, for each business day.

    Columns: Shock date, Unhedged cost, Futures profit, Hedged cost, Miss (bp) (the hedged cost less the cost with
        no
    move, as a rate). Nothing is discounted, so a tailed plan seems too small. Lots that the plan leaves open are
    settled. In advance, give terms the Fixing days that the plan was made with.

    curve: The table from STIR_STRIP.
    schedule: Start, End, Notional and, if you like, Index and Reset date: from STIR_LOAN or from the bank.
    plan: Date, Ticker, Lots and Action, as from STIR_HEDGEPLAN.
    shift: The move in every rate, such as 1% or -50bp.
    reset: advance (Term SOFR, Euribor), arrears (compounded day by day) or simple (in arrears, at daily simple
        interest).
    margin: The loan's margin over its index.
    terms: Items beside their values: Fixing days, Lookback, Observation shift, Lockout, Spread, Floor, Rate
        decimals.
    fixings: Dates and overnight fixings, for days before the curve's date.
    unit: percent or decimal, where the history does not show which.

    In a cell: STIR_STRESS
    """

def hedgegaps(
    curve: Any,
    schedule: Any,
    tickers: Any,
    reset: Any = 'advance',
    method: Any = 'strip',
    terms: Any = None,
) -> Any:
    """How much of the rate from STIR_LOCKRATE the order from STIR_HEDGE cannot lock in.

    Items: Unquoted days (of the loan, that no contract covers), Unquoted (bp) (what the rate misses by for each 1%
    that the guess for those days is wrong), Other contracts (bp) (the rate, less that of the contracts traded for
        the
    same days: it is not 0 in a stack, or where one-month and three-month contracts overlap).

    curve: The table from STIR_STRIP.
    schedule: Start, End, Notional and, if you like, Index and Reset date: from STIR_LOAN or from the bank.
    tickers: The contracts to hedge with.
    reset: advance (Term SOFR, Euribor), arrears (compounded day by day) or simple (in arrears, at daily simple
        interest).
    method: strip matches each period; stack puts all in the first contract.
    terms: Items beside their values: Fixing days, Lookback, Observation shift, Lockout, Spread, Floor, Rate
        decimals.

    In a cell: STIR_HEDGEGAPS
    """

def rehedge(
    as_of: Any,
    schedule: Any,
    trades: Any,
    tickers: Any,
    quotes: Any,
    reset: Any = 'advance',
    hedge_ratio: Any = 1,
    terms: Any = None,
) -> Any:
    """The trades that are due today on a hedge that is already on: negative lots are sold.

    Columns: Ticker, Held, Needed (as STIR_HEDGE would order today), Trade (Needed less Held), Profit (so far, at
        the
    quotes). An expired contract is no longer held.

    as_of: The valuation date.
    schedule: Start, End, Notional and, if you like, Index and Reset date: from STIR_LOAN or from the bank.
    trades: Every trade so far: Ticker, Lots, Entry and, for one that is closed or settled, Exit.
    tickers: The contracts' tickers, in any order.
    quotes: Their quotes, in index points.
    reset: advance (Term SOFR, Euribor), arrears (compounded day by day) or simple (in arrears, at daily simple
        interest).
    hedge_ratio: The share of the exposure to hedge.
    terms: Items beside their values: Fixing days, Lookback, Observation shift, Lockout, Spread, Floor, Rate
        decimals.

    In a cell: STIR_REHEDGE
    """

def hedgeresult(
    schedule: Any,
    trades: Any,
    fixings: Any,
    margin: Any = 0,
    unit: Any = None,
    terms: Any = None,
    reset: Any = 'arrears',
) -> Any:
    """What a loan really cost, with and without its futures.

    Items: Loan interest, Futures profit, Net cost, Unhedged rate, Hedged rate. The rates are the cost over the sum
        of
    notional times years, undiscounted. For a loan set in advance, fixings must hold its term rate, and also the
    futures' own rate if a trade has no Exit.

    schedule: Start, End, Notional and, if you like, Index and Reset date: from STIR_LOAN or from the bank.
    trades: Ticker, Lots, Entry and Exit. A blank Exit is held to final settlement.
    fixings: Dates and fixings, or the publisher's whole download.
    margin: The loan's margin over its index.
    unit: percent or decimal, where the history does not show which.
    terms: Items beside their values: Fixing days, Lookback, Observation shift, Lockout, Spread, Floor, Rate
        decimals.
    reset: advance (Term SOFR, Euribor), arrears (compounded day by day) or simple (in arrears, at daily simple
        interest).

    In a cell: STIR_HEDGERESULT
    """

def margin(
    contract: Any,
    lots: Any,
    dates: Any,
    quotes: Any,
    initial: Any = 0,
    maintenance: Any = 0,
    funding_rate: Any = 0,
) -> Any:
    """The daily margin ledger of one position. Gains stay in the account.

    Columns: Date, Quote, Variation, Margin call, Balance (after the call), Cash posted (the initial margin and the
    calls so far, so its last row is the peak), Funding cost (since the row before), Funding to date.

    contract: A product's root, such as ED, or any of its tickers.
    lots: The number of contracts: positive if bought, negative if sold.
    dates: The days, oldest first.
    quotes: The entry quote, and then each day's settlement.
    initial: The initial margin for one lot.
    maintenance: The balance for one lot below which a call restores the initial.
    funding_rate: What the cash posted costs, simple on the contract's day count.

    In a cell: STIR_MARGIN
    """

def effectiveness(
    item_changes: Any,
    hedge_changes: Any,
) -> Any:
    """Dollar-offset and regression tests of a hedge. These are statistics for an auditor, not an accounting opinion.

    Items: Dollar offset, Slope (hedge on item), R squared, t, Observations, and then Yes or No for each usual
    threshold. A figure that the data leave open is blank, as t is for a perfect fit.

    item_changes: Each period's change in the hedged item's value.
    hedge_changes: The change in the hedge's value over the same periods.

    In a cell: STIR_EFFECTIVENESS
    """

def interest(
    schedule: Any,
    fixings: Any,
    reset: Any = 'arrears',
    margin: Any = 0,
    terms: Any = None,
    unit: Any = None,
) -> Any:
    """The bank's bill: each period's interest on its published fixings, as the agreement words it.

    Columns: Start, End, Notional, Rate (with the spread and the margin), Interest (not rounded). The last row,
        Total,
    has the average rate. In advance, fixings must hold the term rate of each period's tenor, and the rate is that
        of
    the period's first day unless the schedule has a Reset date or terms has Fixing days.

    schedule: Start, End, Notional and, if you like, Index and Reset date: from STIR_LOAN or from the bank.
    fixings: Dates and fixings, or the publisher's whole download.
    reset: advance (Term SOFR, Euribor), arrears (compounded day by day) or simple (in arrears, at daily simple
        interest).
    margin: The loan's margin over its index.
    terms: Items beside their values: Fixing days, Lookback, Observation shift, Lockout, Spread, Floor, Rate
        decimals.
    unit: percent or decimal, where the history does not show which.

    In a cell: STIR_INTEREST
    """

def swapvalue(
    curve: Any,
    schedule: Any,
    fixed_rate: Any = None,
    basis: Any = None,
    fixings: Any = None,
    unit: Any = None,
) -> Any:
    """A swap on a loan's schedule, for the payer of fixed. Both legs pay at the end of each period.

    Items: Par rate, Value (with the interest accrued so far), Per bp (what one basis point more of fixed rate
        costs).
    A deposit's swap receives fixed, so its Value has the other sign.

    curve: The table from STIR_STRIP.
    schedule: Start, End, Notional and, if you like, Index and Reset date: from STIR_LOAN or from the bank.
    fixed_rate: The swap's fixed rate; the par rate if left out.
    basis: The fixed leg's days in a year, 360 or 365; the index's if left out.
    fixings: Dates and fixings, for a swap whose period is running.
    unit: percent or decimal, where the history does not show which.

    In a cell: STIR_SWAPVALUE
    """

def ladder(
    curve: Any,
    schedule: Any,
    fixed_rate: Any = None,
    fixings: Any = None,
    unit: Any = None,
) -> Any:
    """The risk of a swap on a schedule to each contract of the curve, for the payer of fixed.

    Columns: Ticker, Per bp (the gain if this contract's rate alone rises one basis point), Lots (to offset that,
        not
    rounded: positive lots are bought). A stub rate is held still.

    curve: The table from STIR_STRIP.
    schedule: Start, End, Notional and, if you like, Index and Reset date: from STIR_LOAN or from the bank.
    fixed_rate: The swap's fixed rate; the par rate if left out.
    fixings: Dates and fixings, for a swap whose period is running.
    unit: percent or decimal, where the history does not show which.

    In a cell: STIR_LADDER
    """

def option(
    quote: Any,
    strike: Any,
    volatility: Any,
    years: Any,
    kind: Any = 'call',
    rate: Any = 0,
    style: Any = 'american',
    model: Any = 'normal',
) -> Any:
    """The premium of an option on a futures, in index points.

    quote: The futures quote in index points, such as 94.2.
    strike: The strike, as a futures price such as 96.25.
    volatility: A year: normal, such as 100bp or 1%; or black, such as 25%.
    years: The years to the option's expiry: calendar days over 365.
    kind: call or put, on the price. A put gains when rates rise.
    rate: The continuous rate to expiry; 0 for an option that is margined like a futures.
    style: american, as CME's are, or european.
    model: normal, or black (on the rate).

    In a cell: STIR_OPTION
    """

def impliedvol(
    premium: Any,
    quote: Any,
    strike: Any,
    years: Any,
    kind: Any = 'call',
    rate: Any = 0,
    style: Any = 'american',
    model: Any = 'normal',
) -> Any:
    """The volatility that gives an option its premium. A normal one of 1% is 100 basis points a year.

    premium: The option's price in index points, such as 0.175.
    quote: The futures quote in index points, such as 94.2.
    strike: The strike, as a futures price such as 96.25.
    years: The years to the option's expiry: calendar days over 365.
    kind: call or put, on the price. A put gains when rates rise.
    rate: The continuous rate to expiry; 0 for an option that is margined like a futures.
    style: american, as CME's are, or european.
    model: normal, or black (on the rate).

    In a cell: STIR_IMPLIEDVOL
    """

def greek(
    greek: Any,
    quote: Any,
    strike: Any,
    volatility: Any,
    years: Any,
    kind: Any = 'call',
    rate: Any = 0,
    style: Any = 'american',
) -> Any:
    """How an option's premium moves, in the normal model.

    Delta is in futures a lot. Gamma is the change in delta as the price rises one basis point. Vega is in index
        points
    for one basis point of volatility, and theta in index points a calendar day.

    greek: delta, gamma, vega or theta.
    quote: The futures quote in index points, such as 94.2.
    strike: The strike, as a futures price such as 96.25.
    volatility: The normal volatility a year, such as 100bp or 1%.
    years: The years to the option's expiry: calendar days over 365.
    kind: call or put, on the price. A put gains when rates rise.
    rate: The continuous rate to expiry; 0 for an option that is margined like a futures.
    style: american, as CME's are, or european.

    In a cell: STIR_GREEK
    """

def optionterms(
    ticker: Any,
    field: Any = None,
    as_of: Any = None,
) -> Any:
    """A listed option's futures, last day and terms.

    margined is 1 if the premium is margined like a futures, and 0 if it is paid up front. A one-digit year is taken
    within five years of as_of, so an option that has just expired shows its past date.

    ticker: An option's ticker, such as SFRZ6C 96.25 Comdty or SR3Z6 P9625.
    field: underlying, expiry, strike, kind or margined; a summary of all if left out.
    as_of: Settles the decade of a one-digit year; today if left out.

    In a cell: STIR_OPTIONTERMS
    """

def smile(
    as_of: Any,
    options: Any,
    premiums: Any,
    quote: Any,
    rate: Any = 0,
) -> Any:
    """The normal volatility of each option of one expiry, and a SABR smile fitted through them.

    Columns: Ticker, Strike, Premium, Implied vol, Fitted vol, Note. The first Note says how well the smile fits, or
    why there is none. A bad quote has a Note and is left out of the fit. Options are American, unless margined.

    as_of: The valuation date.
    options: The tickers of one expiry's calls and puts, in any order.
    premiums: Their premiums, in index points.
    quote: The underlying futures' quote, at the same time as the premiums.
    rate: The continuous rate to expiry. It is ignored for ICE's margined options.

    In a cell: STIR_SMILE
    """

def rateodds(
    as_of: Any,
    options: Any,
    premiums: Any,
    quote: Any,
    rate: Any = 0,
    step_size: Any = 0.0025,
) -> Any:
    """The odds of each range of the futures rate at the options' expiry. They are the market's prices, not forecasts.

    Columns: From, To, Probability. They come from STIR_SMILE's fit, add up to 1, and have the futures rate as their
    mean. The first From and the last To are blank. If the fit is poor or in doubt, or bad quotes were left out, a
        last
    column, Note, says so. A very poor fit is refused.

    as_of: The valuation date.
    options: The tickers of one expiry's calls and puts, in any order.
    premiums: Their premiums, in index points.
    quote: The underlying futures' quote, at the same time as the premiums.
    rate: The continuous rate to expiry. It is ignored for ICE's margined options.
    step_size: The width of each range of rates.

    In a cell: STIR_RATEODDS
    """

def modelvol(
    as_of: Any,
    option: Any,
    volatility: Any,
    quote: Any,
    mean_reversion: Any = 0,
) -> Any:
    """The Hull-White volatility that gives an option its normal one, for STIR_STRIP and STIR_CONVEXITY.

    Use the volatility at the money, and give those functions the same mean_reversion.

    as_of: The valuation date.
    option: An option near the money, such as SFRZ6C 96.25, or its series, such as SFRZ6.
    volatility: Its normal volatility a year, such as 90bp.
    quote: The underlying futures' quote.
    mean_reversion: The speed of mean reversion a year; 0 is Ho-Lee.

    In a cell: STIR_MODELVOL
    """

def cap(
    curve: Any,
    schedule: Any,
    strike: Any,
    volatility: Any,
    reset: Any = 'advance',
    kind: Any = 'cap',
) -> Any:
    """The value today of a cap or a floor on a loan's index, in the normal model.

    Columns: Start, End, Forward, Value (to the buyer). The last row, Total, has the average forward. A period whose
    rate has fixed is left out; of one that is running in arrears, only the days from the curve's date are covered.

    curve: The table from STIR_STRIP.
    schedule: Start, End, Notional and, if you like, Index and Reset date: from STIR_LOAN or from the bank.
    strike: The strike, as a rate such as 4.5%: on the index, without any margin.
    volatility: The normal volatility a year, such as 90bp or 0.9%.
    reset: advance (Term SOFR, Euribor), arrears (compounded day by day) or simple (in arrears, at daily simple
        interest).
    kind: cap or floor.

    In a cell: STIR_CAP
    """

def fit(
    table: Any,
    rows: Any,
    columns: Any,
) -> Any:
    """A table padded with empty text to a fixed size, or a message if it does not fit.

    LibreOffice fills an array formula's spare cells with #N/A, and cuts a table that is too large without a word.
    This avoids both, and lets a sheet keep its layout as a list grows or shrinks.

    table: Any table, such as another function's result.
    rows: The rows to fill, the header included.
    columns: The columns to fill.

    In a cell: STIR_FIT
    """

def peaks(
    table: Any,
    rows: Any,
) -> Any:
    """A table as exactly so many rows, for a chart: of each run of rows, the one whose last figure is furthest from 0.

    So no peak is lost. A shorter table repeats its rows, and a header stays on top.

    table: A table whose last column holds numbers, such as STIR_STRESS gives.
    rows: The rows to give, not counting a header.

    In a cell: STIR_PEAKS
    """

def strict(
    values: Any,
) -> Any:
    """The same values, with each #STIR! message turned into #VALUE!, so that SUM cannot pass over it.

    Write SUM(STIR_STRICT(range)) wherever results are added up. Errors stay errors, and blank cells become empty
        text.

    values: Any cells, such as another function's results.

    In a cell: STIR_STRICT
    """

def help(
    name: Any = None,
) -> Any:
    """A list of all the functions, or one function's arguments and an example.

    name: A function's name, with or without STIR_.

    In a cell: STIR_HELP
    """

def version(
) -> Any:
    """The version of stirfut_xl that is calculating.

    In a cell: STIR_VERSION
    """
