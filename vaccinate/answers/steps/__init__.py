"""The worst case's dynamic program as steps that the explorer plays: up the tree, and back down to a choice."""
