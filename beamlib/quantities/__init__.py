"""Values on their way in (exact, with a dimension) and on their way out (with a unit)."""
