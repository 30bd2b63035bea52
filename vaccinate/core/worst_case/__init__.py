"""The paper's question: the seeds are chosen against you, after the budget is spent."""
