"""Damaged files give a graph or a VaccinateError, and nothing else."""

import random

import pytest

from tests.formats.files import NUMBERED, TEXTS
from tests.formats.test_outline import OUTLINES
from tests.formats.test_tables import SAVED
from vaccinate import VaccinateError
from vaccinate.formats import parse, serialize

PIECES = [*"()[]{}<>,;:|#%'\"\\/=*&-+.~? \t\r\n0é²٣", "->", "--", "NA", "null", "[]", "{}", '""', "1e999", "9" * 5000]


def mutated(text, rng):
    for _ in range(rng.randint(1, 4)):
        start, other = rng.randint(0, len(text)), rng.randint(0, len(text))
        copied = text[other : other + rng.randint(1, 30)]
        text = text[:start] + rng.choice(["", copied, rng.choice(PIECES)]) + text[start + rng.choice([0, 1, 3, 20]) :]
    return text


@pytest.mark.parametrize(
    ("name", "text"), [*(TEXTS | NUMBERED).items(), ("tables", None)], ids=lambda text: str(text)[:12]
)
def test_mutations_are_read_or_refused(name, text):
    rng = random.Random(name)
    for _ in range(200 if text else 800):
        data = mutated(text or rng.choice([*SAVED.values(), *OUTLINES.values()]), rng).encode()
        try:
            graph = parse(data, name).graph
        except VaccinateError as error:
            assert len(str(error).splitlines()) == 1 and len(str(error)) < 400, data
        else:
            assert all(type(vertex) is str for vertex in graph), data
            assert dict(parse(serialize(graph, ".json")).graph.nodes) == dict(graph.nodes), data
