"""The state that the viewer is sent. Its large parts are stamped, and sent only when the viewer lacks them."""

from collections.abc import Mapping
from functools import partial
from typing import Any, cast

from vaccinate.answers import frames, picture
from vaccinate.answers.analysis import question
from vaccinate.answers.picture import Picture
from vaccinate.drawing.messages import Frame, Marks, Shares
from vaccinate.drawing.scene import Scene, Showing
from vaccinate.explorer import shown
from vaccinate.explorer.document.value import PICTURE_LIMIT
from vaccinate.explorer.memo import Memo
from vaccinate.explorer.messages import Parts, Progress, State
from vaccinate.explorer.workspace import Workspace

# Vertices × the slider's stops, up to which every stop's frame is sent ahead so that a drag needs no round trip:
FRAMES_AT_ONCE = 5000
FRAMES_AFTER_A_PAUSE = 250_000


class View:
    def __init__(self, workspace: Workspace) -> None:
        self.workspace = workspace
        self._picture: Memo[Picture] = Memo()
        self._frames: Memo[dict[int, Frame]] = Memo()
        self._present: Memo[dict[int, Frame]] = Memo()
        self._marks: Memo[Marks] = Memo()
        self._stops = [0]

    def state(self, held: Mapping[str, int]) -> State:
        """As of the workspace's last `catch_up`."""
        workspace = self.workspace
        document, own, attempt, study = workspace.pictured, workspace.document, workspace.attempt, workspace.study
        special = shown.special(workspace)
        showing = special or shown.optimum(workspace)
        scene, drawing = self._drawn(showing)
        self._stops = frames.stops(study.analysis.max_budget if study else max(self._stops[-1], document.budget))
        ahead, postponed = self._ahead(scene, wanted=not special)
        # The frames sent ahead hold the solver's own choice.
        is_ahead = document.budget in ahead and study and not study.analysis.other_choice
        parts = Parts(
            drawing=drawing,
            ahead=self._frames.get((scene, ahead), lambda: ahead),
            present=self._present.get(
                () if is_ahead else (scene, document.budget, showing),
                lambda: {} if is_ahead else {document.budget: scene.frame(showing)},
            ),
            marks=self._marked(scene),
            copy=workspace.packed(),
        )
        memos: tuple[Memo[Any], ...] = self._picture, self._frames, self._present, self._marks, workspace.copy
        stamps = {name: memo.stamp for name, memo in zip(parts, memos, strict=True)}
        steps = workspace.game.steps if workspace.game else None if attempt else workspace.history
        stale, unfinished = not shown.has_answer(workspace), workspace.worker.unfinished
        return State(
            parts=cast("Parts", {name: part for name, part in parts.items() if held.get(name) != stamps[name]}),
            stamps=stamps,
            outbreak=document.outbreak,
            mode="immunize" if document.outbreak and document.mode == "remove" else document.mode,
            questionFixed=bool(attempt),
            budget=document.budget,
            stops=self._stops,
            budgetFixed=bool(attempt and workspace.in_lesson and attempt.lesson.goal != "peak"),
            tool=shown.tool(workspace),
            seeds=sorted(document.seeds),
            canUndo=bool(steps and steps.can_undo),
            canRedo=bool(steps and steps.can_redo),
            selected=workspace.selected,
            found=workspace.found,
            notices=workspace.notices,
            downloads=workspace.downloads.ready,
            stale=stale and special is None and showing.outcome is not None,
            busy=workspace.busy,
            work=shown.work(workspace),
            poll=bool(unfinished or postponed or workspace.downloads.wanted or (study and study.counting)),
            ownBudget=own.budget,
            file=workspace.seen_file,
            lessons=Progress(done=sorted(workspace.lessons_done), current=attempt.lesson.title if attempt else None),
        )

    def _drawn(self, showing: Showing) -> Picture:
        workspace, document, outcome = self.workspace, self.workspace.pictured, showing.outcome
        looks = *question(document), document.title, document.positions, document.arrangement
        if workspace.attempt:
            return self._picture.get(looks, lambda: picture.without_underlines(picture.whole(document)))
        if len(document.names) <= PICTURE_LIMIT:
            return self._picture.get(looks, lambda: picture.whole(document))
        study, last = workspace.study, workspace.solving.last_answer
        analysis = study.analysis if study else last[0] if last else None
        network = outcome.problem.network if outcome else analysis.real.network if analysis else None
        return self._picture.get(
            (*looks, network, outcome and outcome.spending, workspace.unfolded, workspace.found),
            lambda: picture.folded(document, network, outcome, workspace.unfolded, workspace.found),
        )

    def _ahead(self, scene: Scene, wanted: bool) -> tuple[dict[int, Frame], bool]:
        """The optimum's frame at each stop of the slider, if they are few enough; and whether that awaits a pause."""
        workspace, study, worker = self.workspace, self.workspace.answered, self.workspace.worker
        size = len(scene.names) * len(self._stops)
        # In a game or a comparison, another budget may show something else than the optimum.
        wanted &= workspace.activity not in ("play", "compare") and len(scene.shown) == len(scene.names)
        if not (study and wanted and size <= FRAMES_AFTER_A_PAUSE):
            worker.drop("ahead")
            return {}, False
        key, quick = (study.analysis, shown.shows_pockets(workspace)), size <= FRAMES_AT_ONCE
        if not (quick or workspace.rested or worker.holds("ahead", key)):
            worker.drop("ahead")
            return {}, True
        job = partial(frames.optima, scene, study.analysis, self._stops, shown.shows_pockets(workspace))
        return worker.ask("ahead", key, job, quick=quick).result or {}, False

    def _marked(self, scene: Scene) -> Marks:
        """The roots of the dynamic program, the subtree being explained, and the shares of the best choices."""
        workspace, study, marks = self.workspace, self.workspace.answered, Marks()
        if study and (problem := study.analysis.problem):
            explains = workspace.attempt and workspace.in_lesson and workspace.attempt.lesson.goal == "total"
            subtree = [] if workspace.concealed else shown.explained_subtree(workspace)
            if explains or subtree:
                marks["roots"] = scene.places(problem.network, problem.forest.roots)
                marks["subtree"] = scene.places(problem.network, subtree)
            if study.ties and workspace.shading and workspace.activity == "explore" and not workspace.concealed:
                shares, index = study.ties.shares, problem.network.index
                marks["shares"] = Shares(budget=study.ties.budget, values=[shares[index[key]] for key in scene.shown])
        return self._marks.get((scene, marks), lambda: marks)
