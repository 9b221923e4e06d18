"""Publishers' and vendors' series codes, as rows of data. The first that matches counts."""

from typing import NamedTuple


class Code(NamedTuple):
    """`pattern` is in lower case. A group called `months` gives the tenor; otherwise `tenor` does, in days."""

    pattern: str
    rate: str
    statistic: str = ""
    tenor: int | None = None


CODES = (
    # New York Fed, and FRED
    Code("sofr30dayavg|sofr30a", "SOFR", "averages", 30),
    Code("sofr90dayavg|sofr90a", "SOFR", "averages", 90),
    Code("sofr180dayavg|sofr180a", "SOFR", "averages", 180),
    Code("sofrai|sofr average", "SOFR", "averages"),
    Code("sofr ?index", "SOFR", "index level"),
    Code("sofrvol", "SOFR", "volume"),
    Code(r"sofr(1|25|75|99)", "SOFR", "percentile"),
    Code("effrvol", "EFFR", "volume"),
    Code(r"effr(1|25|75|99)", "EFFR", "percentile"),
    Code(r"dfedtar[ul]?|iorb|ioer|dpcredit|ecb(dfr|mrrfr|mlfr)", "policy rate"),
    Code(r"dgs\d+(mo)?", "Treasury yield"),
    Code(r"dtb(?P<months>[36])", "T-BILL"),
    Code("dtb4wk", "T-BILL", tenor=28),
    Code("dtb1yr", "T-BILL", tenor=360),
    Code(r"usd(?P<months>\d+)mt?d156n", "USD LIBOR"),
    Code(r"gbp(?P<months>\d+)mt?d156n", "GBP LIBOR"),
    Code("ecbestrvolwgttrmdmnrt", "ESTR"),
    Code(r"ecbestr\w+", "ESTR", "statistic"),
    # Federal Reserve, H.15
    Code(r"rifspff_n\.[bd]", "EFFR"),
    Code(r"riflgfc\w+", "Treasury yield"),
    Code(r"rifsgfsm(?P<months>\d\d)_n\.b", "T-BILL"),
    # ECB and Bundesbank
    Code(r"eu000a2x2a25\.wt", "ESTR"),
    Code(r"eu000a2x2a25\.r\d\d", "ESTR", "percentile"),
    Code(r"eu000a2x2a25\.[a-z]{2}", "ESTR", "statistic"),
    Code(r"eu000a2qqf\d\d", "ESTR", "averages"),
    Code(r"kr\.(dfr|mrr_\w+|mlfr)", "policy rate"),
    Code(r"fm\.[mqa]\.[\w.]+\.euribor(?P<months>\d+)md_?", "EURIBOR", "averages"),
    Code(r"euribor[ _-]?(?P<months>\d\d?)$", "EURIBOR"),
    Code(r"euribor\.m(?P<months>\d\d)", "EURIBOR"),
    Code(r"euribor\.w01", "EURIBOR", tenor=7),
    Code(r"euribor(?P<months>\d+)md_?", "EURIBOR"),
    Code("euribor1yd_?", "EURIBOR", tenor=360),
    # Bank of England
    Code("iudsoia", "SONIA"),
    Code("iudzos2", "SONIA", "index level"),
    Code("iudbedr", "policy rate"),
    # SIX and the Swiss National Bank
    Code("ch0049613687", "SARON"),
    Code(r"sar(?P<months>\d+)mc", "SARON", "averages"),
    Code(r"sar\d+(w|imm)c", "SARON", "averages"),
    Code(r"sar(?P<months>\d+)m", "SARON"),
    Code("saion", "SARON", "index level"),
    Code("^lz$", "policy rate"),
    # Bank of Canada, Bank of Japan
    Code(r"avg\.intwo", "CORRA"),
    Code("v39079", "policy rate"),
    Code("strdclucon", "TONA"),
    Code("strdclucon[hl]", "TONA", "intraday"),
    # Bloomberg
    Code("sofrrate", "SOFR"),
    Code(r"tsfr(?P<months>\d\d?)m", "SOFR", "term rate"),
    Code("fedl01", "EFFR"),
    Code("estron", "ESTR"),
    Code("sonio/n", "SONIA"),
    Code("srfxon3", "SARON"),
    Code("caonrepo", "CORRA"),
    Code("mutkcalm", "TONA"),
    Code(r"eur0(?P<months>\d\d)m", "EURIBOR"),
    Code(r"us00(?P<months>\d\d)m", "USD LIBOR"),
    Code(r"bp00(?P<months>\d\d)m", "GBP LIBOR"),
)
