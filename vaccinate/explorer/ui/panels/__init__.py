"""The tabs beside the picture, one module each."""
