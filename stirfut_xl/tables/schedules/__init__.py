"""A bank's loan schedule: its rows, the sum that earns interest, and what it says of the rate."""
