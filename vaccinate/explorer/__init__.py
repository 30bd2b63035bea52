"""The explorer. Only `ui` imports Streamlit; the document, its edits and the views of it are plain Python."""
