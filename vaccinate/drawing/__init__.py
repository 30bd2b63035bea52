"""Layouts, the messages that the viewer draws, and the saved page that holds the viewer."""
