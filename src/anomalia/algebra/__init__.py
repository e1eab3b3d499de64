"""Exact series, balls and the formula parser. Nothing else imports FLINT."""
