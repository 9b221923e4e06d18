"""Which series, tenor and statistic each column of a history holds."""
