"""The paper's question: spend a budget so that reaching every vertex takes as many seeds as possible."""
