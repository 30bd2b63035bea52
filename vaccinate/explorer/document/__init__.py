"""What the user made: the value, its edits and history, and the ways in which it is opened and kept."""
