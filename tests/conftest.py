"""The tests' names and order, and an option that makes a skipped test fail the run."""

import gc

import pytest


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


def pytest_sessionfinish(session):
    reporter = session.config.pluginmanager.get_plugin("terminalreporter")
    if reporter and reporter.stats.get("skipped") and session.config.getoption("--no-skips"):
        session.exitstatus = pytest.ExitCode.TESTS_FAILED
