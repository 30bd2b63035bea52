"""The mathematics: networks, thresholds, the spread, and the solvers for both questions."""
