"""The worst case on a network with cycles: bounds that tighten until they meet. docs/cycles.md has the method."""
