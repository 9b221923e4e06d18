"""The finance: typed, pure, and unaware of cells.

Rates are decimals, quotes are index points, and days are calendar days, unless a docstring says otherwise.
Docstrings cite these works by short names:

- Cuthbertson, Nitzsche and O'Sullivan: Derivatives: Theory and Practice (2020), chapter 11.
- "Another Look": Another Look at the Forward-Futures Price Differential in LIBOR Markets.
- The lecture notes: Eurodollar Futures, on the futures rate and the convexity adjustment.
"""
