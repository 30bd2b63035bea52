"""`streamlit run app.py` starts the explorer."""

# Worker processes import this file too, and must not show the page.
if __name__ == "__main__":
    from vaccinate.explorer.ui.page import main

    main()
