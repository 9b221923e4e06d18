"""Options on futures. Prices and premiums are in index points."""
