"""The worst case on a network with cycles, by exact search. docs/cycles.md has the method."""
