"""The Moon: Andoyer's intermediate orbit, and Hill's exact series."""
