"""JSON: `values` parses the text, `shapes` tells what it holds, and each other module reads one shape."""
