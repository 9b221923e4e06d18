"""One cell or list to a typed value, and results back to cells."""
