"""Callbacks that are never lost.

Streamlit ends a callback at its first use of the session state if another message has arrived, and does not call it
again. So a callback that needs that state only queues its action, and the page repeats each until it has finished.
"""

from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st


def pending() -> list[Callable[[], object]]:
    queue: list[Callable[[], object]] = st.session_state.setdefault("pending actions", [])
    return queue


def queued(action: Callable[..., object], *arguments: Any) -> Callable[[], None]:
    """A callback that queues an action. The action may be interrupted and repeated, so that must do no harm."""
    return partial(pending().append, partial(action, *arguments))


def perform_pending() -> None:
    queue = pending()
    while queue:
        queue[0]()
        del queue[0]
