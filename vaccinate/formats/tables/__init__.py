"""Tables are read by the roles of their columns.

`delimited`, `xlsx` and `frames` split a file into a grid of cells, and `table` finds the header and the data in it.
Then `rules` proposes roles, `objections` checks them against the whole table, and `build` makes the graph.
"""
