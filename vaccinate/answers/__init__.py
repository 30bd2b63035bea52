"""A solved problem as sentences, pictures, tables and pages. `view`, the command and the explorer share these."""
