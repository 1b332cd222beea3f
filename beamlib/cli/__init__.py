"""The ``beamlib`` command: one file for each thing it can be asked to do."""
