"""Statements, checks, and running, writing and auditing a folder."""
