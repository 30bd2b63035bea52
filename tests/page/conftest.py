import pytest

from tests.page.page import Page
from tests.page.script import close_sessions  # noqa: F401 (a fixture)


@pytest.fixture
def page():
    return Page()
