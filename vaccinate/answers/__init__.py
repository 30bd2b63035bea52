"""What follows from a document: its solution, the words and frames that show it, and the exports."""
