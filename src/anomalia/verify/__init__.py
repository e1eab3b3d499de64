"""Checks, and the independent reference solutions that they use."""
