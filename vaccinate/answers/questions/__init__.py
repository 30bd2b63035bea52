"""The questions that can be asked of a network. docs/code.md says how to add one."""

from typing import TYPE_CHECKING

from vaccinate.answers.questions.base import Question
from vaccinate.answers.questions.outbreak import KnownOutbreak
from vaccinate.answers.questions.worst_case import WorstCase

if TYPE_CHECKING:
    from vaccinate.answers.instance import Instance

QUESTIONS: dict[str, Question] = {question.key: question for question in (WorstCase(), KnownOutbreak())}


def question_of(instance: "Instance") -> Question:
    return QUESTIONS[instance.question].variant(instance)
