"""Small pieces that the sidebar and the panels share.

Text goes through `prose` and `table`, which escape it. Streamlit's Markdown would turn names into links and emoji.
"""

import html
from collections.abc import Callable, Collection, Iterable, Sequence
from typing import Any

import streamlit as st

from vaccinate.answers.blocks import Block, FormulaBlock, Style, TableBlock, TextBlock
from vaccinate.answers.instance import storable
from vaccinate.explorer.ui.actions import queued


def prose(*paragraphs: str, style: Style = "") -> None:
    role = {"bad": ' role="alert"', "brand": ' role="heading" aria-level="1"', "heading": ' role="heading"'}
    body = "".join(f"<p>{html.escape(storable(paragraph))}</p>" for paragraph in paragraphs)
    st.html(f'<div class="vx-prose {style}"{role.get(style, "")}>{body}</div>')


def table(
    rows: Iterable[Sequence[object]], marked_rows: Collection[int] = (), marked_columns: Collection[int] = ()
) -> None:
    """Show a table whose first row is the header."""

    def cell(row: int, column: int, value: object) -> str:
        tag, mark = "td" if row else "th", ' class="marked"' if row in marked_rows or column in marked_columns else ""
        return f"<{tag}{mark}>{html.escape(storable(value))}</{tag}>"

    lines = ("".join(cell(row, *pair) for pair in enumerate(values)) for row, values in enumerate(rows))
    st.html(f'<table class="vx-table"><tr>{"</tr><tr>".join(lines)}</tr></table>')


def blocks(parts: Iterable[Block]) -> None:
    for part in parts:
        match part:
            case TextBlock(paragraphs, style):
                prose(*paragraphs, style=style)
            case TableBlock():
                table(*part)
            case FormulaBlock(latex):
                st.latex(latex)


def _binding(name: str, value: object, on_change: Callable[[Any], object]) -> dict[str, Any]:
    """Arguments for a widget that shows `value` and reports changes, so that the workspace stays the only state.

    When the value changes by other means, a new widget takes its place, with that as its default. Were the old one
    set instead, a browser that is a run behind would report its old value as a change.
    """
    state, shown = st.session_state, f"shown in {name}"  # Streamlit forgets a widget's value in a run without it
    if state.get(shown, value) != value:
        renew(name)
    state[shown], key = value, renewable(name)

    def report() -> None:
        if key == renewable(name) and key in state and state[key] != state[shown]:
            on_change(state[key])
            state[shown] = state[key]

    return {"key": key, "on_change": queued(report)}


def bound(name: str, value: object, on_change: Callable[[Any], object], default: str = "value") -> dict[str, Any]:
    """Arguments that make a widget show `value` and report changes. `default` is its own name for that argument.

    A widget keeps its first default. With another, Streamlit may build it anew, and it would lose the keyboard's focus.
    """
    binding, first = _binding(name, value, on_change), f"default of {name}"
    if binding["key"] not in st.session_state:
        st.session_state[first] = value
    return {default: st.session_state.get(first, value), **binding}


def select(label: str, options: Iterable[Any], value: object, on_change: Callable[[Any], object], **looks: Any) -> None:
    """A list that shows `value`, or its placeholder if that is not among the options."""
    offered = list(options)
    index, shown = (offered.index(value), value) if value in offered else (None, None)
    st.selectbox(label, offered, index, required=True, **_binding(label, shown, on_change), **looks)


def open_tab(name: str) -> None:
    st.session_state["open tab"] = name


def renewable(name: str) -> str:
    """The key for a widget that `renew` replaces by a new one: the sure way to empty a picker or shut a popover."""
    return f"{name} {st.session_state.get(f'renewals of {name}', 0)}"


def renew(name: str) -> None:
    st.session_state[f"renewals of {name}"] = st.session_state.get(f"renewals of {name}", 0) + 1


def uploader(label: str, about: str, on_files: Callable[..., object], *, several: bool = False) -> None:
    """A file picker that hands over each file once, as its bytes and name, and is then empty again."""
    key = renewable(label)

    def take() -> None:
        if picked := st.session_state.get(key):
            on_files(*((file.getvalue(), file.name) for file in (picked if several else [picked])))
            renew(label)

    with st.container(key=f"uploader {label}"):
        st.file_uploader(label, key=key, help=about, accept_multiple_files=several, on_change=queued(take))
