"""Formulas that users type. They are parsed into a small tree, and never evaluated as code."""
