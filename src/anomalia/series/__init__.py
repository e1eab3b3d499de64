"""Exact arithmetic on truncated series. No other package imports FLINT."""
