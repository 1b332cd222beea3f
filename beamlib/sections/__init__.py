"""Cross-sections and materials: where A, I, Q and the shear area come from."""
