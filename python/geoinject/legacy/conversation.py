"""The prompts themselves: asking, going back, and the review before saving."""

import re
import shutil
import sys
import textwrap

import click

from ..errors import GeoinjectError, InputError, quoted
from ..model.network import build_network
from ..model.problem import Problem
from ..model.quantities import RATE_LIMITS
from .answers import answer_warnings, problem_of, why_totals_are_impossible
from .draft import Draft
from .questionnaire import START, Position, Questionnaire
from .questions import Item, Question, is_answered
from .replies import split_values
from .stored import Answers, Key

GUIDE = (
    "Press Enter to take the value in [brackets]. Give values one at a time, or a whole row with spaces "
    "between them. A value may have a unit, as in 360 t/h or 13%, and 3*90 stands for 90 90 90. For a tracer "
    "result, type NR if no tracer came back, or - if the pair was not monitored.\n"
    "At any prompt you can type help for advice, back for the question before, review to see or correct your "
    "answers, or quit to stop for now."
)
_HELP = ("help", "?")
_MENU_HELP = (
    "To change item 3, type 3, or 3 and its new values. Nothing is saved until every item has an answer."
)
_BACK = ("back", "<")
_GO_ON = ("", "save", "run")
_OTHER_CHOICES = "an item's number to change it, all to go through them all, or quit"
_MENU_WHEN_FINISHED = f"Press Enter to save, or type run to save and run, {_OTHER_CHOICES}"
_MENU_WHEN_UNFINISHED = f"Press Enter to go on, or type {_OTHER_CHOICES}"
_MOST_VALUES_REVIEWED = 5000  # Of the arcs.
_ITEM_NUMBER = re.compile("[0-9]{1,9}")
_LIMIT_COLUMNS = {column for pair in RATE_LIMITS.values() for column in pair}


class Conversation:
    """One entry session."""

    def __init__(self, method: str, answers: Answers, draft: Draft) -> None:
        self._method, self._answers, self._draft = method, answers, draft
        self._last_objection: str | None = None
        self._items = Questionnaire(method, answers)

    def run(self) -> tuple[Problem, bool]:
        """The finished problem, and whether to run it. Raises EOFError if the user stops first."""
        self._ask_from(self._items.first_unanswered())
        self._show_review()
        while True:
            finished = self._items.first_unanswered() == self._items.end
            reply = _prompt(_MENU_WHEN_FINISHED if finished else _MENU_WHEN_UNFINISHED)
            word, values = _first_word(reply)
            if reply.strip().casefold() in _HELP:
                click.echo(fit_to_terminal(f"{_MENU_HELP}\n{GUIDE}"))
            elif finished and word in _GO_ON:
                if problem := self._checked_problem():
                    return problem, word == "run"
            else:
                self._follow_menu_choice(reply, word, values)

    def _checked_problem(self) -> Problem | None:
        """The problem if it can be solved. If not, the user is told why."""
        try:
            problem = problem_of(self._answers, self._method)
            build_network(problem)
        except GeoinjectError as error:
            _show_objection(f"Not saved: {error}")
            return None
        questions = self._items.first_questions + self._items.arcs.typed_questions()
        for warning in answer_warnings(questions, self._answers):
            click.echo(f"warning: {warning}", err=True)
        return problem

    def _follow_menu_choice(self, reply: str, word: str, values: str) -> None:
        if word in _GO_ON:
            self._ask_from(self._items.first_unanswered())
        elif word == "all":
            self._ask_from(START, until=(sys.maxsize, 0))
        elif word in _BACK:
            self._ask_from(self._items.before(self._items.first_unanswered()))
        elif _ITEM_NUMBER.fullmatch(word) and 1 <= int(word) <= len(self._items):
            self._ask_from((int(word) - 1, 0), until=(int(word), 0), first_reply=values or None)
        elif word != "review":
            _show_objection(
                f"{quoted(reply)} is not a choice here; the items run from 1 to {len(self._items)}"
            )
            return
        self._show_review()

    def _ask_from(self, position: Position, until: Position = START, first_reply: str | None = None) -> None:
        """Ask every question from `position` up to `until`, and then those that have no answer yet."""
        introduced = None
        while position < self._items.end:
            item, k = self._items[position[0]], position[1]
            question = item.questions[k]
            default = self._answer_to(question, question.default)
            if first_reply is not None:
                reply, first_reply = first_reply, None
            else:
                if item.introduction and position[0] != introduced:
                    click.echo(f"\n{_fit_if_on_screen(item.introduction)}")
                reply = _prompt(question.label, default)
            introduced = position[0]

            word = reply.strip().casefold()
            if word == "review":
                return
            if word in _HELP:
                click.echo(fit_to_terminal(f"{question.help}\n{GUIDE}"))
            elif word in _BACK:
                until = max(until, position)
                position = self._items.before(position)
            else:
                try:
                    count = self._accept(item.questions[k:], reply, default)
                except InputError as error:
                    _show_objection(str(error))
                    continue
                position = self._items.after(position, count)
                if position >= until:
                    position = self._items.first_unanswered(position)

    def _answer_to(self, question: Question, otherwise: str | None) -> str | None:
        return self._answers[question.key] if is_answered(question, self._answers) else otherwise

    def _accept(self, questions: list[Question], reply: str, default: str | None) -> int:
        """Take the whole reply or none of it. Returns the number of questions that it answers."""
        texts = _split_reply(questions, reply, default)
        given = {question.key: text for question, text in zip(questions, texts, strict=False)}
        before = {key: self._answers[key] for key in given if key in self._answers}
        # The answers go in before they are checked, because a minimum is checked against its maximum.
        self._answers.update(given)
        for question, text in zip(questions, texts, strict=False):
            try:
                question.check(text)
            except InputError as error:
                for key in given.keys() - before.keys():
                    del self._answers[key]
                self._answers.update(before)
                raise InputError(f"{question.label}: {error}" if len(texts) > 1 else str(error)) from None
        if given != before:
            self._draft.add(given)
            if questions[0].quantity is None:  # No number changes what is asked.
                self._items = Questionnaire(self._method, self._answers)
            self._check_totals(list(given))
        return len(texts)

    def _check_totals(self, changed: list[Key]) -> None:
        """Object as soon as the last limit of a kind shows that a total cannot be met. The questions go on
        as they were, so that piped answers stay in step."""
        if changed[0][0] in ("injection", "production", "max_injectors"):
            columns = _LIMIT_COLUMNS
        else:
            columns = _LIMIT_COLUMNS & {key[1] for key in changed if key[0] == "well"}
        if not any(self._is_column_complete(column) for column in columns):
            return
        already_said = self._last_objection or ""
        self._last_objection = why_totals_are_impossible(self._answers, self._method)
        new = [line for line in (self._last_objection or "").splitlines() if line not in already_said]
        if new:
            remedy = "type review to change a total or a limit, now or before you save"
            _show_objection("\n".join([*new, remedy]))

    def _is_column_complete(self, column: str) -> bool:
        keys = [
            question.key for question in self._items.first_questions if question.key[:2] == ("well", column)
        ]
        return bool(keys) and all(key in self._answers for key in keys)

    def _show_review(self) -> None:
        items, arcs = self._items, self._items.arcs
        is_long = arcs.asked.sum() > _MOST_VALUES_REVIEWED
        shown = len(items.first_items) if is_long else len(items)
        click.echo()
        for k in range(shown):
            click.echo(_fit_if_on_screen(f"{k + 1:4}  {self._summary(items[k])}", " " * 8))
        if is_long:
            click.echo("The arcs are too many to show. Type an item's number to see its values in turn.")
            for injector, own in arcs.items_of_injectors():
                if own:
                    first, last = shown + own[0] + 1, shown + own[-1] + 1
                    numbers = f"{first:4}" if first == last else f"{first:4} to {last}"
                    click.echo(f"{numbers}  From {injector} to each producer")
        click.echo()

    def _summary(self, item: Item) -> str:
        texts = [self._answer_to(question, "?") for question in item.questions]
        if not item.title:
            return f"{item.questions[0].label}: {texts[0]}"
        values = ", ".join(f"{head} = {text}" for head, text in zip(item.heads, texts, strict=True))
        return f"{item.title}: {values}"


def _split_reply(questions: list[Question], reply: str, default: str | None) -> list[str]:
    """The answers that a reply gives to the first few of these questions."""
    if "\ufffd" in reply:  # It stands for bytes that could not be decoded.
        raise InputError("the answer is not UTF-8 text")
    quantities = [question.quantity for question in questions if question.quantity]
    if quantities and (values := split_values(reply, quantities)):
        return values
    if reply.strip() and not quantities:
        return [reply.strip()]
    if default is None:
        raise InputError("an answer is needed")
    return [default]


def _first_word(reply: str) -> tuple[str, str]:
    """A choice at the review, and the values after it. A tab after the first one marks an empty cell."""
    word, *values = re.split(r"\s", reply.lstrip(), maxsplit=1)
    return word.casefold(), "".join(values).strip(" ")


def fit_to_terminal(text: str, indent: str = "") -> str:
    """The text, with each of its lines wrapped to the terminal's width."""
    width = max(shutil.get_terminal_size().columns - 1, 20)
    return "\n".join(
        textwrap.fill(line, width, subsequent_indent=indent, break_on_hyphens=False)
        for line in text.split("\n")
    )


def _fit_if_on_screen(text: str, indent: str = "") -> str:
    return fit_to_terminal(text, indent) if sys.stdout.isatty() else text


def _prompt(label: str, default: str | None = None) -> str:
    """Ask, and return the reply. "quit" raises EOFError, as the end of the input does."""
    *first_lines, last_line = _fit_if_on_screen(f"{label} [{default}]:" if default else f"{label}:").split(
        "\n"
    )
    for line in first_lines:
        click.echo(line)
    # A piped file may begin with a byte order mark, and end with a Ctrl-Z. Tabs stay: they mark cells.
    reply = input(f"{last_line} ").strip("\ufeff\x1a \r")
    if not sys.stdin.isatty():
        click.echo(reply)  # So that the output reads like a session at a terminal.
    if reply.strip().casefold() == "quit":
        raise EOFError
    return reply


def _show_objection(message: str) -> None:
    sys.stdout.flush()
    click.echo("".join(f"  ! {line}\n" for line in message.split("\n")), nl=False, err=True)
