import pytest

from beamlib import use_convention
from beamlib.core.signs import CONVENTIONS


@pytest.fixture(params=CONVENTIONS.values(), ids=list(CONVENTIONS))
def signs(request):
    """Each convention in turn, set as a reader would set it."""
    use_convention(request.param.name)
    yield request.param
    use_convention("up")
