"""The least that a Streamlit page can do, to measure the explorer against."""

import streamlit as st

st.text(f"Value {st.slider('Budget', 0, 50)}.")
