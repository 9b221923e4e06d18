"""Every worksheet function, for pandas."""
