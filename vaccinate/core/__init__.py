"""The mathematics: forests, thresholds, the spread, monopolies and the dynamic program."""
