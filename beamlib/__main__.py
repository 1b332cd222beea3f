"""``python -m beamlib`` is the ``beamlib`` command."""

import sys

from beamlib.cli.main import main

if __name__ == "__main__":
    sys.exit(main())
