"""A known outbreak: the seeds are given, and the budget is spent so that the fewest are reached."""
