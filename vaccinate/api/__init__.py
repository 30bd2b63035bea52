"""The public functions and their results: each checks its arguments, asks `core`, and names the vertices."""
