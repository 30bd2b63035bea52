"""Games and lessons."""
