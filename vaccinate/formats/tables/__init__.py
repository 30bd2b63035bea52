"""Tables: `delimited` and `xlsx` make a grid, `table` finds its data, and `columns` and `edges` make the graph."""
