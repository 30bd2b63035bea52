"""The content of a saved page: the picture, and the answers for as many budgets as fit."""

from vaccinate.answers import frames, picture, wording
from vaccinate.answers.analysis import Answer
from vaccinate.answers.instance import Instance
from vaccinate.drawing.messages import Frame, Page

VERTICES_TIMES_BUDGETS = 300_000
FOLDED_PICTURES = 12  # each has a layout of its own


def _budgets(instance: Instance, answer: Answer) -> list[int]:
    """The opening budget and the settled ones. For a large network, as many as fit around the opening one."""
    analysis, count = answer.analysis, max(3, VERTICES_TIMES_BUDGETS // max(1, len(instance.names)))
    if instance.is_folded:
        count = min(count, FOLDED_PICTURES)
    offered = range(analysis.max_budget + 1) if analysis.max_budget < count else frames.stops(analysis.max_budget)
    budgets = sorted({answer.budget, *filter(analysis.settled, offered)})
    first = max(0, min(budgets.index(answer.budget) - count // 2, len(budgets) - count))
    return budgets[first : first + count]


def budgets_held(instance: Instance, answer: Answer) -> str:
    """Say in words which budgets the page holds."""
    budgets = _budgets(instance, answer)
    if len(budgets) > answer.analysis.problem.capacity:
        return "every budget"
    if len(budgets) == 1:
        return f"budget {budgets[0]:,}"
    some = "" if len(budgets) > budgets[-1] - budgets[0] else f"{len(budgets)} of the "
    return f"{some}budgets {budgets[0]:,} to {budgets[-1]:,}"


def page(instance: Instance, answer: Answer, caption: str = "", underlines: bool = True) -> Page:
    """The page that opens at `answer`. `underlines` marks the thresholds that override the rule."""

    def marked(drawn: picture.Picture) -> picture.Picture:
        return drawn if underlines else picture.without_underlines(drawn)

    analysis, whole = answer.analysis, None if instance.is_folded else marked(picture.whole(instance))
    held: dict[int, Frame] = {}
    for budget in _budgets(instance, answer):
        shown = frames.of_answer(answer if budget == answer.budget else analysis.answer(budget), pockets=True)
        scene, drawing = whole or marked(picture.folded(instance, analysis.uncut.network, shown.outcome))
        held[budget] = scene.frame(shown)
        if not whole:
            held[budget]["drawing"] = drawing
    about = [caption, wording.primer(analysis), "Other choices may tie with the one shown."]
    return Page(
        drawing=whole.drawing if whole else held[answer.budget]["drawing"],
        frames=held,
        budget=answer.budget,
        chart=frames.curve_chart(analysis),
        about=[*about, f"This page holds {budgets_held(instance, answer)}."],
    )
