"""The tests' names and order, an option that makes a skipped test fail the run, and tidying up after each test."""

import gc

import pytest

from tests.page.script import close_sessions


def pytest_addoption(parser):
    parser.addoption("--no-skips", action="store_true", help="fail if any test is skipped")


def pytest_make_parametrize_id(val, argname):
    """An archive's bytes hold the time, and every process of a run must find the same names."""
    return argname if isinstance(val, bytes) else None


def pytest_collection_modifyitems(items):
    """Tests on the shared server go first and other browser tests last, so that few processes have to start either.

    Each process gets a stretch of the list, and one that runs out takes over the end of another's.
    """
    items.sort(key=lambda item: -1 if "server" in item.fixturenames else "browser" in item.fixturenames)


def pytest_collection_finish():
    gc.freeze()  # or each full collection would go through every module and test again
    gc.set_threshold(50_000)  # as the explorer does


@pytest.fixture(autouse=True)
def no_work_left_running():
    yield
    close_sessions()


def pytest_sessionfinish(session):
    reporter = session.config.pluginmanager.get_plugin("terminalreporter")
    if reporter and reporter.stats.get("skipped") and session.config.getoption("--no-skips"):
        session.exitstatus = pytest.ExitCode.TESTS_FAILED
