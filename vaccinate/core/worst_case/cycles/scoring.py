"""Bounds on the fewest seeds after one spending: reduce the network, and solve each component of its kernel apart."""

from collections.abc import Callable, Iterable
from functools import cached_property

from vaccinate.core.outcome import Outcome
from vaccinate.core.problem import Problem, Spending
from vaccinate.core.worst_case.cycles.branching import BranchAndBound
from vaccinate.core.worst_case.cycles.kernel import Kernel, Shape
from vaccinate.core.worst_case.cycles.local_search import complete, improvements
from vaccinate.core.worst_case.cycles.pockets import (
    components,
    disjoint_pockets,
    fewest_by_arrivals,
    fewest_by_edges,
    largest_pocket,
    unreached,
)
from vaccinate.core.worst_case.cycles.scheduling import Clock, Task, Work, stepwise
from vaccinate.core.worst_case.cycles.seed_program import SeedProgram

BRANCHED = 128  # the most vertices of a component that branch and bound is tried on
REMEMBERED = 30_000  # vertices, in all the components that are kept between spendings
LEAD = 5  # the weight of the method that last raised a component's lower bound; the others have 1


class Component:
    """A connected part of a kernel, with a monopoly and a lower bound that each `step` brings closer together."""

    def __init__(self, shape: Shape, guess: list[int], scorer: "Scorer") -> None:
        self._needs = {vertex: need for vertex, (need, _) in enumerate(shape)}
        self._neighbours = [neighbours for _, neighbours in shape]
        self.seeds = complete(self._neighbours, self._needs, guess)
        self._scorer, self._clock, self._proved, self._enough = scorer, scorer.clock, 1, 0
        self._is_counted = False  # whether `_proved` includes the bounds of `_counts`
        self._tasks: list[Task] = []
        self._arcs = sum(map(len, self._neighbours))
        self._clock.charge(4 * self._arcs)

    @cached_property
    def pockets(self) -> list[list[int]]:
        self._clock.charge(10 * self._arcs)
        return disjoint_pockets(self._neighbours, self._needs, len(self.seeds))

    @property
    def lower(self) -> int:
        if not self._is_counted:
            self._is_counted = True
            for count in self._counts():
                if self._proved < len(self.seeds):
                    self._proved = max(self._proved, count())
        return self._proved

    def _counts(self) -> list[Callable[[], int]]:
        """The lower bounds that need no search, the cheapest first."""
        neighbours, needs = self._neighbours, self._needs
        return [
            lambda: fewest_by_edges(neighbours, needs, needs),
            lambda: len(self.pockets),
            lambda: fewest_by_arrivals(neighbours, needs),
        ]

    def step(self, enough: int) -> bool:
        """Work on the bounds unless they have met. The caller would be content with `enough` seeds."""
        small = len(self._needs) <= BRANCHED
        # Where branch and bound may find enough seeds at once, counting pockets first would be wasted.
        if (self._proved if small and self._proved <= enough else self.lower) == len(self.seeds):
            self._tasks = []
            return False
        if not self._tasks:
            self._branching = Task(stepwise(self._branch() if small else iter(())), LEAD)
            # HiGHS is slow to start, so it waits; and longer where branch and bound has settled other components.
            delay = 0.02 + self._arcs / 20_000 + (self._scorer.longest_branching if small else 0)
            self._program = Task(stepwise(self._solve_program()), 1 if small else 2, delay)
            self._local = Task(stepwise(self._search_locally()), delay=0.001)
            self._tasks = [self._branching, self._local, self._program]
        self._enough = enough
        return self._clock.step_fairly(self._tasks)

    def _prove(self, lower: int, by: Task) -> None:
        if lower > self._proved:
            self._proved = lower
            self._branching.weight = self._program.weight = 1
            by.weight = LEAD

    def _offer(self, seeds: list[int]) -> None:
        self.seeds = min(self.seeds, seeds, key=len)

    def _branch(self) -> Work:
        search, work = BranchAndBound(self._neighbours, self._needs, {}), 0.0
        while True:
            limit = min(max(self._proved, self._enough), len(self.seeds) - 1)
            attempt = search.within(limit)
            try:
                while self._proved <= limit < len(self.seeds):  # else another method has answered it
                    for _ in range(8):
                        self._clock.charge(cost := next(attempt))
                        work += cost / 1e6
                    yield
            except StopIteration as finished:
                if finished.value is None:
                    self._prove(limit + 1, self._branching)
                else:
                    self._offer(finished.value)
                if self._proved == len(self.seeds):
                    self._scorer.longest_branching = max(self._scorer.longest_branching, work)
                yield

    def _search_locally(self) -> Work:
        failures = 0
        for seeds in improvements(self._neighbours, self._needs, self.seeds):
            failures = 0 if len(seeds) < len(self.seeds) else failures + 1
            self._clock.charge(50 + 1.3 * self._arcs)
            self._local.weight = 2 / (1 + failures / len(self._needs))
            self._offer(seeds)
            yield

    def _solve_program(self) -> Work:
        for lower, seeds in SeedProgram(self._neighbours, self._needs, self.pockets, self._clock).bounds():
            self._prove(lower, self._program)
            self._offer(seeds or self.seeds)
            yield


class Score:
    """What is known of the fewest seeds after a spending: from `lower` to `upper`, which is the number of `seeds`."""

    def __init__(
        self,
        problem: Problem,
        spending: Spending,
        kernel: Kernel,
        parts: list[tuple[list[int], Component]],
        clock: Clock,
    ) -> None:
        self.problem, self.spending, self._kernel, self._parts = problem, spending, kernel, parts
        self._clock, self._enough = clock, 0

    @property
    def lower(self) -> int:
        return len(self._kernel.seeds) + sum(component.lower for _, component in self._parts)

    @property
    def upper(self) -> int:
        return len(self._kernel.seeds) + sum(len(component.seeds) for _, component in self._parts)

    @property
    def seeds(self) -> list[int]:
        chosen = (vertices[seed] for vertices, component in self._parts for seed in component.seeds)
        return sorted([*self._kernel.seeds, *chosen])

    @cached_property
    def pockets(self) -> list[list[int]]:
        """Disjoint pockets of the network itself. They may be fewer than `lower`."""
        network, lacks = (
            self.problem.network,
            unreached(self.problem.network, self.problem.thresholds_after(self.spending)),
        )
        cores = [[seed] for seed in self._kernel.seeds]
        cores += [[vertices[v] for v in pocket] for vertices, component in self._parts for pocket in component.pockets]
        members = ([vertex for vertex in self._kernel.expand(core) if vertex in lacks] for core in cores)
        return sorted(sorted(largest_pocket(network.neighbours, lacks, vertices)) for vertices in members)

    @cached_property
    def _tasks(self) -> list[Task]:
        def task(component: Component) -> Task:
            return Task(lambda: component.step(self._enough - self.upper + len(component.seeds)))

        return [task(component) for component in dict.fromkeys(component for _, component in self._parts)]

    @property
    def exact(self) -> bool:
        return self.lower == self.upper

    def outcome(self, with_pockets: bool = True) -> Outcome:
        return Outcome(self.problem, self.spending, self.seeds, self.lower, self.pockets if with_pockets else [])

    def step(self, enough: int = 0) -> bool:
        """Work on the bounds, unless they have met or there are no more than `enough` seeds."""
        self._enough = enough
        return self.upper > enough and self._clock.step_fairly(self._tasks)


class Scorer:
    """Scores spendings. Those of one network leave many of the same components, so it remembers these."""

    def __init__(self, clock: Clock) -> None:
        self.clock = clock
        self.longest_branching = 0.0  # the most work in which branch and bound has settled a component
        self._components: dict[Shape, Component] = {}  # the least recently used first
        self._size = 0

    def score(self, problem: Problem, spending: Spending, guess: Iterable[int] = ()) -> Score:
        """The first bounds for a spending. `guess` is a monopoly of a similar one, to start from."""
        kernel = Kernel(problem.network, problem.thresholds_after(spending)).reduce()
        guessed = kernel.representatives(guess)
        parts = [sorted(part) for part in components(kernel.edges, kernel.needs)]
        self.clock.charge(12 * len(problem.network))
        solved = [(part, self._component(kernel, part, guessed)) for part in parts]
        return Score(problem, spending, kernel, solved, self.clock)

    def _component(self, kernel: Kernel, part: list[int], guess: set[int]) -> Component:
        shape = kernel.shape(part)
        if (component := self._components.pop(shape, None)) is None:
            seeds = [number for number, vertex in enumerate(part) if vertex in guess]
            component = Component(shape, seeds, self)
            self._size += len(shape)
        self._components[shape] = component
        while self._size > REMEMBERED:
            self._size -= len(oldest := next(iter(self._components)))
            del self._components[oldest]
        return component
