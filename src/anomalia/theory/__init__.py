"""Exact algorithms that users call."""
