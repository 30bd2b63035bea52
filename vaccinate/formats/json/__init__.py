"""JSON: `values` parses the text, `shapes` detects its structure, and each other module reads one structure."""
