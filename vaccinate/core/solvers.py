"""Which solver answers which problem."""

from vaccinate.core.curve import Solver
from vaccinate.core.outbreak import on_forests as outbreak_on_forests
from vaccinate.core.outbreak import with_cycles as outbreak_with_cycles
from vaccinate.core.problem import Problem
from vaccinate.core.worst_case import on_forests, with_cycles

# By whether the outbreak's start is known, and whether the network has cycles.
_SOLVERS = {
    (False, False): on_forests.SOLVER,
    (False, True): with_cycles.SOLVER,
    (True, False): outbreak_on_forests.SOLVER,
    (True, True): outbreak_with_cycles.SOLVER,
}


def solver_for(problem: Problem) -> Solver:
    return _SOLVERS[problem.seeds is not None, problem.has_cycles]
