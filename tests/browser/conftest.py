import pytest
from playwright.sync_api import expect

from tests.browser.lab import Course, find_chromium
from tests.programs import require

# Only a failing test waits this long; a passing one goes on as soon as the page agrees.
expect.set_options(timeout=30_000)


@pytest.fixture(scope="session")
def running_course():
    require(find_chromium(), "Chromium", "the browser tests")
    with Course() as course:
        yield course


@pytest.fixture
def course(running_course):
    """The shared browser and servers, with no tab open and the notebooks as committed."""
    yield running_course
    running_course.reset()
