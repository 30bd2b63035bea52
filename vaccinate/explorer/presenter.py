"""The workspace as a message for the viewer. Its large parts are stamped, and sent only when the viewer lacks them."""

from collections.abc import Mapping
from secrets import token_hex
from typing import Any, cast

from vaccinate.answers import frames, picture
from vaccinate.answers.analysis import analysis_key
from vaccinate.answers.modes import MODE_WORDS
from vaccinate.answers.picture import Picture
from vaccinate.answers.questions import QUESTIONS, question_of
from vaccinate.answers.steps.messages import Playback
from vaccinate.core.outcome import Outcome
from vaccinate.drawing.messages import Frame, Marks, Shares
from vaccinate.drawing.scene import Scene
from vaccinate.explorer import shown, stepping
from vaccinate.explorer.document.recent import summary
from vaccinate.explorer.memo import Memo
from vaccinate.explorer.messages import Button, LessonsKept, Parts, State, Version
from vaccinate.explorer.workspace import Workspace


class Presenter:
    """Reads the workspace and changes nothing in it. Its own attributes are caches."""

    def __init__(self, workspace: Workspace) -> None:
        self.workspace = workspace
        self._picture: Memo[Picture] = Memo()
        self._ahead: Memo[dict[int, Frame]] = Memo()
        self._present: Memo[dict[int, Frame]] = Memo()
        self._marks: Memo[Marks] = Memo()
        self._playback: Memo[Playback | None] = Memo()
        self._revision: Memo[str] = Memo()
        self._stops = [0]

    def state(self, held: Mapping[str, int]) -> State:
        """The viewer's state as of the last `update`, less the large parts whose versions it already has `held`."""
        workspace, jobs = self.workspace, self.workspace.jobs
        document, attempt, solved = workspace.pictured, workspace.lessons.attempt, workspace.solved
        special, question = shown.instead_of_answer(workspace), question_of(document)
        showing = special or shown.answer(workspace)
        scene, drawing = self._drawn(showing.outcome)
        self._stops = frames.stops(solved.analysis.max_budget if solved else max(self._stops[-1], document.budget))
        # The prefetched frames hold the solver's own choice, and not another that ties with it.
        is_ahead = document.budget in jobs.prefetched and solved and not (solved.ties and solved.ties.outcome)
        parts = Parts(
            drawing=drawing,
            ahead=self._ahead.get((scene, jobs.prefetched), lambda: jobs.prefetched),
            present=self._present.get(
                () if is_ahead else (scene, document.budget, showing),
                lambda: {} if is_ahead else {document.budget: scene.frame(showing)},
            ),
            marks=self._marked(scene),
            playback=self._played(Picture(scene, drawing)),
            copy=workspace.packed(),
        )
        memos: tuple[Memo[Any], ...] = (
            self._picture,
            self._ahead,
            self._present,
            self._marks,
            self._playback,
            workspace.browser_copy,
        )
        stamps = {name: memo.stamp for name, memo in zip(parts, memos, strict=True)}
        history = None if attempt or workspace.placeholder else workspace.history
        steps = workspace.game.steps if workspace.game else history
        waiting = jobs.prefetch_waits or workspace.downloads.wanted or (solved and solved.counting)
        return State(
            parts=cast("Parts", {name: part for name, part in parts.items() if held.get(name) != stamps[name]}),
            stamps=stamps,
            questions=[Button(key=key, label=each.label, help=each.help) for key, each in QUESTIONS.items()],
            question=question.key,
            modes=[
                Button(key=mode, label=words.label, help=words.help, enabled=mode in question.mode_notes)
                for mode, words in MODE_WORDS.items()
            ],
            mode=question.mode(document.mode),
            questionFixed=bool(attempt),
            givenSeeds=question.given_seeds,
            budget=document.budget,
            stops=self._stops,
            budgetFixed=bool(attempt and workspace.in_lesson and attempt.lesson.goal != "peak"),
            tool=shown.tool(workspace),
            seeding=shown.seeding(workspace),
            seeds=sorted(document.seeds),
            canUndo=bool(steps and steps.can_undo),
            canRedo=bool(steps and steps.can_redo),
            selected=workspace.selection.vertex,
            found=workspace.selection.found,
            notices=workspace.notices.recent,
            downloads=workspace.downloads.ready,
            stale=not workspace.answered and special is None and showing.outcome is not None,
            version=self._version(),
            busy=workspace.busy,
            work=shown.work(workspace),
            poll=bool(jobs.worker.unfinished or waiting),
            ownBudget=workspace.document.budget,
            summary=summary(workspace.document),
            file=workspace.files.seen,
            lessons=LessonsKept(done=sorted(workspace.lessons.done), current=attempt.lesson.title if attempt else None),
        )

    def _version(self) -> Version | None:
        """What the frames answer. None unless the picture is for the answer to the user's own question."""
        workspace, document, solved = self.workspace, self.workspace.document, self.workspace.solved
        if workspace.pictured is not document or workspace.concealed or workspace.selection.activity != "explore":
            return None
        if solved and not solved.analysis.playable(document.budget):
            return None
        question = question_of(document)
        subject = f"{document.lineage} {question.key} {question.mode(document.mode)}"
        return Version(subject=subject, revision=self._revision.get(analysis_key(document), token_hex))

    def _drawn(self, outcome: Outcome | None) -> Picture:
        workspace, document, selection = self.workspace, self.workspace.pictured, self.workspace.selection
        fit = document.arrangement
        key = *analysis_key(document), document.title, document.positions, fit
        if workspace.lessons.attempt:
            return self._picture.get(key, lambda: picture.without_underlines(picture.whole(document, fit)))
        if not document.is_folded:
            return self._picture.get(key, lambda: picture.whole(document, fit))
        solved, last = workspace.solved, workspace.jobs.solving.last_answered
        analysis = solved.analysis if solved else last[0] if last else None
        network = outcome.problem.network if outcome else analysis.uncut.network if analysis else None
        return self._picture.get(
            (*key, network, outcome and outcome.spending, selection.unfolded, selection.found),
            lambda: picture.folded(document, network, outcome, selection.unfolded, selection.found, fit),
        )

    def _played(self, drawn: Picture) -> Playback | None:
        answer = stepping.played_answer(self.workspace)
        key = (drawn.scene, answer.outcome.spending, self.workspace.in_lesson) if answer and answer.outcome else ()
        return self._playback.get(key, lambda: stepping.playback(self.workspace, answer, drawn))

    def _marked(self, scene: Scene) -> Marks:
        """The roots of the dynamic program, the subtree being explained, and the shares of the best choices."""
        workspace, solved, marks = self.workspace, self.workspace.settled, Marks()
        if solved:
            problem, attempt, selection = solved.analysis.problem, workspace.lessons.attempt, workspace.selection
            subtree = [] if workspace.concealed else workspace.explained_subtree
            if subtree or (attempt and workspace.in_lesson and attempt.lesson.goal == "total"):
                marks["roots"] = scene.places(problem.network, problem.forest.roots)
                marks["subtree"] = scene.places(problem.network, subtree)
            if solved.ties and selection.shading and selection.activity == "explore" and not workspace.concealed:
                shares, index = solved.ties.shares, problem.network.index
                marks["shares"] = Shares(budget=solved.ties.budget, values=[shares[index[key]] for key in scene.shown])
        return self._marks.get((scene, marks), lambda: marks)
