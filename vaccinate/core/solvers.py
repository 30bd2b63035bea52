"""The registry of solvers. A new solver is a module that defines a `Solver`, and an entry in `SOLVERS`."""

from vaccinate.core.curve import Solver
from vaccinate.core.outbreak import solver as outbreak
from vaccinate.core.problem import Problem
from vaccinate.core.worst_case import on_forests, with_cycles

# The special before the general: together these accept every problem, so one that is added last never runs.
SOLVERS = (outbreak.FOREST_SOLVER, outbreak.SOLVER, on_forests.SOLVER, with_cycles.SOLVER)


def solver_for(problem: Problem) -> Solver:
    """The first solver in the registry that accepts this problem."""
    return next(solver for solver in SOLVERS if solver.accepts(problem))
