"""All that is to be asked, given the answers so far, and the way through it."""

import itertools

from .arc_items import ArcItems
from .questions import Item, is_answered, items_to_ask, roles_of_wells, terms_by_pair
from .stored import Answers

Position = tuple[int, int]
"""An item, and a question within it. Both count from 0."""
START = (0, 0)


class Questionnaire:
    """The items of the settings and the wells, and then those of the arcs."""

    def __init__(self, method: str, answers: Answers) -> None:
        self._answers = answers
        self.first_items = list(items_to_ask(method, answers))
        self.first_questions = [question for item in self.first_items for question in item.questions]
        # The arcs depend on every answer but the title and the numbers.
        texts = [question for question in self.first_questions[1:] if question.quantity is None]
        if all(is_answered(question, answers) for question in texts):
            self.arcs = ArcItems(roles_of_wells(answers, method), terms_by_pair(answers), answers)
        else:
            self.arcs = ArcItems({}, [], answers)
        self.end: Position = (len(self), 0)

    def __len__(self) -> int:
        return len(self.first_items) + len(self.arcs)

    def __getitem__(self, number: int) -> Item:
        if number < len(self.first_items):
            return self.first_items[number]
        return self.arcs.item(number - len(self.first_items))

    def after(self, position: Position, count: int) -> Position:
        """The position after this many questions, which all lie in one item."""
        number, k = position
        return (number, k + count) if k + count < len(self[number].questions) else (number + 1, 0)

    def before(self, position: Position) -> Position:
        number, k = position
        if k > 0:
            return number, k - 1
        return (number - 1, len(self[number - 1].questions) - 1) if number > 0 else START

    def first_unanswered(self, position: Position = START) -> Position:
        """The first question from here on that has no valid answer, or else the end."""
        offset = len(self.first_items)
        arc_items = (offset + number for number in self.arcs.unchecked_items(position[0] - offset))
        for number in itertools.chain(range(position[0], offset), arc_items):
            questions = self[number].questions
            for k in range(position[1] if number == position[0] else 0, len(questions)):
                if not is_answered(questions[k], self._answers):
                    return number, k
        return self.end
