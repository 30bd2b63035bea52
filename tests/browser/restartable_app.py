"""app.py, except that at `?blank` it forgets the session and shows one word. See restart.js."""

import runpy

import streamlit as st
from streamlit.runtime.caching.cache_resource_api import clear_session_cache
from streamlit.runtime.scriptrunner import get_script_run_ctx

from vaccinate.home import HOME

if __name__ == "__main__":
    if "blank" in st.query_params:
        clear_session_cache(get_script_run_ctx().session_id)
        st.session_state.clear()
        st.html('<p id="blank">Blank</p>')
    else:
        runpy.run_path(str(HOME / "app.py"), run_name="__main__")
