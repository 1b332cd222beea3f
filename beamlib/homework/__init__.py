"""Checking typed answers, naming the slip behind a wrong one, and problem sets."""
