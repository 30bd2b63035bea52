import pytest

from tests.page.page import Page


@pytest.fixture
def page():
    return Page()
