"""Observation files, time scales and the positions of observers."""
