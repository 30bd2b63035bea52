"""A forest spread over the whole canvas, without crossings."""

from vaccinate.drawing.layout.canvas import ALL_SPACED, is_well_spaced
from vaccinate.drawing.layout.cells import cells
from vaccinate.drawing.layout.inputs import LayoutInput, edges_of
from vaccinate.drawing.layout.plane import Points
from vaccinate.drawing.layout.relax import relaxed

ATTEMPTS = 3  # the first nearly always succeeds


def spread(given: LayoutInput) -> Points:
    """Place the forest in convex cells, then even out the spacing by relaxation, which takes most of the time."""
    rectangle = given.rectangle
    points = cells(given.forest, rectangle.width, rectangle.height)
    for _ in range(ATTEMPTS):
        points = relaxed(rectangle.filled(points), edges_of(given.forest), rectangle, planar=True)
        if len(given) > ALL_SPACED or is_well_spaced(rectangle.enlarged(points), given.name_lengths):
            break
    return rectangle.enlarged(points)
