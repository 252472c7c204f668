"""The prompts themselves: asking, going back, and the review before saving."""

import re
import sys

import click

from ..errors import GeoinjectError, InputError, quoted
from ..methods.network import network_of
from ..model.problem import Problem
from ..text.layout import counted
from .answers import Draft, problem_of
from .questions import Answers, Key, Question, Row, is_answered, script

GUIDE = """\
Enter takes the value in [brackets]. Type back for the previous question, review to see or correct the
answers so far, and quit to stop for now. Give values one at a time, or a whole row with spaces between
them. NR is no recovery, - is not monitored, and 3*90 is 90 90 90."""
_MENU = "Enter to {}, an item's number to change it, all to go through everything, or quit"


class Conversation:
    def __init__(self, method: str, answers: Answers, draft: Draft) -> None:
        self._method, self._answers, self._draft = method, answers, draft
        self._lay_out()

    def hold(self) -> tuple[Problem, bool]:
        """The finished problem, and whether to run it. Raises EOFError if the user stops first."""
        self._walk(self._next_open(0))
        self._review()
        while True:
            finished = self._next_open(0) == len(self._places)
            reply = _reply(_MENU.format("save, run to save and run" if finished else "go on"))
            word, _, values = reply.partition(" ")
            word = word.casefold()
            if word in ("", "save", "run") and finished:
                try:
                    problem = problem_of(self._answers, self._method)
                    network_of(problem)
                    return problem, word == "run"
                except GeoinjectError as error:
                    _object(f"Not saved: {error}")
                    continue
            if word in ("", "save", "run"):
                self._walk(self._next_open(0))
            elif word == "all":
                self._walk(0, until=sys.maxsize)
            elif word in ("back", "<"):
                self._walk(max(self._next_open(0) - 1, 0))
            elif re.fullmatch("[0-9]{1,9}", word) and 1 <= int(word) <= len(self._rows):
                row = self._rows[int(word) - 1]
                start = self._starts[row.questions[0].key]
                self._walk(start, start + len(row.questions), values.strip() or None)
            elif word != "review":
                _object(f"{quoted(reply)} is not a choice here; the items run from 1 to {len(self._rows)}")
                continue
            self._review()

    def _lay_out(self) -> None:
        self._rows = list(script(self._method, self._answers))
        self._places = [(row, k) for row in self._rows for k in range(len(row.questions))]
        self._starts: dict[Key, int] = {row.questions[k].key: n for n, (row, k) in enumerate(self._places)}

    def _next_open(self, place: int) -> int:
        while place < len(self._places):
            row, k = self._places[place]
            if not is_answered(row.questions[k], self._answers):
                break
            place += 1
        return place

    def _walk(self, place: int, until: int = 0, typed: str | None = None) -> None:
        """Ask every question from `place` up to `until`, and then those that are still open."""
        shown = None
        while place < len(self._places):
            row, k = self._places[place]
            question = row.questions[k]
            if typed is None and row.help and row is not shown:
                click.echo(f"\n{row.help}")
            shown = row
            default = (
                self._answers[question.key] if is_answered(question, self._answers) else question.default
            )
            reply = _reply(question.label, default) if typed is None else typed
            typed = None
            if reply.casefold() == "review":
                return
            if reply.casefold() in ("back", "<"):
                place, until = max(place - 1, 0), max(until, place)
                continue
            try:
                place += self._accept(row.questions[k:], reply, default)
            except InputError as error:
                _object(str(error))
                continue
            if place >= until:
                place = self._next_open(place)

    def _accept(self, questions: list[Question], reply: str, default: str | None) -> int:
        """Take the whole reply or none of it. Returns the number of questions that it answers."""
        if not reply and default is None:
            raise InputError("an answer is needed")
        if "\ufffd" in reply:
            raise InputError("the answer is not UTF-8 text")
        texts = _values(reply, len(questions)) if reply and questions[0].numeric else [reply or default or ""]
        given = {question.key: text for question, text in zip(questions, texts, strict=False)}
        before = {key: self._answers.get(key) for key in given}
        self._answers.update(given)  # A minimum is checked against the maximum beside it.
        for question, text in zip(questions, texts, strict=False):
            try:
                question.read(text)
            except InputError as error:
                for key, old in before.items():
                    if old is None:
                        del self._answers[key]
                    else:
                        self._answers[key] = old
                raise InputError(f"{question.label}: {error}" if len(texts) > 1 else str(error)) from None
        if given != before:
            self._draft.add(given)
            if not questions[0].numeric:
                self._lay_out()
        return len(texts)

    def _review(self) -> None:
        click.echo()
        for number, row in enumerate(self._rows, 1):
            click.echo(f"{number:4}  {self._summary(row)}")
        click.echo()

    def _summary(self, row: Row) -> str:
        texts = [self._answers[q.key] if is_answered(q, self._answers) else "?" for q in row.questions]
        if not row.title:
            return f"{row.questions[0].label}: {texts[0]}"
        return f"{row.title}: " + ", ".join(
            f"{head} = {text}" for head, text in zip(row.heads, texts, strict=True)
        )


def _reply(label: str, default: str | None = None) -> str:
    reply = input(f"{label} [{default}]: " if default else f"{label}: ").strip("\ufeff\x1a \t\r")
    if not sys.stdin.isatty():
        click.echo(reply)
    if reply.casefold() == "quit":
        raise EOFError
    return reply


def _object(message: str) -> None:
    sys.stdout.flush()
    click.echo("".join(f"  ! {line}\n" for line in message.split("\n")), nl=False, err=True)


def _values(reply: str, most: int) -> list[str]:
    """Commas part values too, except where one could be a decimal comma or a thousands separator."""
    values: list[str] = []
    for word in re.findall(r"[^\s;]+", reply):
        doubtful = re.fullmatch(r"[-+]?[0-9]+,[0-9]+,?|[-+]?[0-9]{1,3}(,[0-9]{3})+(\.[0-9]*)?,?", word)
        for text in [word] if doubtful else word.strip(",").split(",") if word != "," else []:
            repeat = re.fullmatch(r"([1-9][0-9]{0,8})\*(.+)", text)
            values += [repeat[2]] * min(int(repeat[1]), most + 1) if repeat else [text]
            if len(values) > most:
                raise InputError(f"too many values: {counted(most, 'value')} can go here")
    if not values or "" in values:
        raise InputError("a value is missing between the commas")
    return values
