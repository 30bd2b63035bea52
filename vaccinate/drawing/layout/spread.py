"""A forest spread over the whole canvas, without crossings."""

from vaccinate.drawing.layout.cells import cells
from vaccinate.drawing.layout.plane import Points
from vaccinate.drawing.layout.relax import relaxed
from vaccinate.drawing.layout.spacing import ALL_SPACED, is_roomy
from vaccinate.drawing.layout.subject import Subject, edges_of

ATTEMPTS = 3  # the first nearly always does


def spread(subject: Subject) -> Points:
    """Relaxing makes the spacing even, and takes nearly all of the time."""
    frame = subject.frame
    points = cells(subject.forest, frame.width, frame.height)
    for _ in range(ATTEMPTS):
        points = relaxed(frame.filled(points), edges_of(subject.forest), frame, planar=True)
        if len(subject) > ALL_SPACED or is_roomy(frame.enlarged(points), subject.name_lengths):
            break
    return frame.enlarged(points)
