"""Interactive pieces for notebooks: live figures, the explorer and the forms."""
