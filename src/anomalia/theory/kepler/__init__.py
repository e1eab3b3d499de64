"""Expansions of elliptic motion, and bounds on their remainders."""
