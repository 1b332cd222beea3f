"""The beam, the one exact solver, and its solution."""
