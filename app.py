"""`streamlit run app.py` starts the explorer."""

from vaccinate.explorer.ui.page import main

main()
