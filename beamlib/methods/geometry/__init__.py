"""What the four geometric methods share: areas, table formulas and their pictures."""
