"""Exact beam deflections, worked solutions and homework checks."""
