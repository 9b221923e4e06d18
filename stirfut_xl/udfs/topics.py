"""The registry, with every function declared in it."""

from importlib import import_module

from stirfut_xl.registry.declaration import REGISTRY

__all__ = ["REGISTRY"]

# In the order of the help and the reference.
for _topic in (
    "quotes",
    "bills",
    "arbitrage",
    "spread_trades",
    "convexity",
    "short_rate_models",
    "undated",
    "trees",
    "hjm",
    "study",
    "contracts",
    "boards",
    "settlement",
    "curves",
    "spreads",
    "meetings",
    "schedules",
    "hedging",
    "hedge_upkeep",
    "hedge_results",
    "loan_costs",
    "ladder",
    "options",
    "option_chains",
    "caps",
    "layout",
    "help",
):
    import_module(f"stirfut_xl.udfs.{_topic}")
