"""Each lesson's own figures, still and live, so that no drawing code is in the notebooks."""
