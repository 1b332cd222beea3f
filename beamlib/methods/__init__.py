"""Worked solutions: one file for each hand method, and the Working that they all return."""
