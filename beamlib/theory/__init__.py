"""What is built on a solved beam: energy, stress, large deflections and influence lines."""
