"""The tests' names, and an option that makes a skipped test fail the run."""

import pytest


def pytest_addoption(parser):
    parser.addoption("--no-skips", action="store_true", help="fail if any test is skipped")


def pytest_make_parametrize_id(val, argname):
    """An archive's bytes hold the time, and every process of a run must find the same names."""
    return argname if isinstance(val, bytes) else None


def pytest_sessionfinish(session):
    reporter = session.config.pluginmanager.get_plugin("terminalreporter")
    if reporter and reporter.stats.get("skipped") and session.config.getoption("--no-skips"):
        session.exitstatus = pytest.ExitCode.TESTS_FAILED
