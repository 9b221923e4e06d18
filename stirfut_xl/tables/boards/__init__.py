"""Boards of futures prices, as exchanges and vendors lay them out."""
