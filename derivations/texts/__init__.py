"""The formulas of each paper as its text reads them, for the proofreader."""
