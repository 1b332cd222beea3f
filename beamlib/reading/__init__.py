"""Typed text and files, read without ever being run as code."""
