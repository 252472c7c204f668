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
from .answers import Draft, doubts, impossibility, problem_of
from .questions import Answers, Key, Question, Row, is_answered, script
from .replies import values_in

GUIDE = (
    "Enter takes the value in [brackets]. Type help for advice on a question, back for the one before, "
    "review to see or correct the answers so far, and quit to stop for now. Give values one at a time, or a "
    "whole row with spaces between them. A value may have a unit, as 360 t/h or 13%. NR is no recovery, - is "
    "not monitored, and 3*90 is 90 90 90."
)
_HELP = ("help", "?")
_MENU_HELP = (
    "To change item 3, type 3, or 3 and its new values. Nothing is saved until every item has an answer."
)
_LIMITS = {column for pair in RATE_LIMITS.values() for column in pair}
_MENU = "Enter to {}, an item's number to change it, all to go through everything, or quit"


class Conversation:
    def __init__(self, method: str, answers: Answers, draft: Draft) -> None:
        self._method, self._answers, self._draft = method, answers, draft
        self._objection: str | None = None
        self._lay_out()

    def hold(self) -> tuple[Problem, bool]:
        """The finished problem, and whether to run it. Raises EOFError if the user stops first."""
        self._walk(self._next_open(0))
        self._review()
        while True:
            finished = self._next_open(0) == len(self._places)
            reply = _reply(_MENU.format("save, run to save and run" if finished else "go on"))
            if reply.casefold() in _HELP:
                click.echo(fitted(f"{_MENU_HELP}\n{GUIDE}"))
                continue
            word, _, values = reply.partition(" ")
            word = word.casefold()
            if word in ("", "save", "run") and finished:
                try:
                    problem = problem_of(self._answers, self._method)
                    build_network(problem)
                    for doubt in doubts([row.questions[k] for row, k in self._places], self._answers):
                        click.echo(f"warning: {doubt}", err=True)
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
                click.echo(f"\n{_on_screen(row.help)}")
            shown = row
            default = (
                self._answers[question.key] if is_answered(question, self._answers) else question.default
            )
            reply = _reply(question.label, default) if typed is None else typed
            typed = None
            if reply.casefold() == "review":
                return
            if reply.casefold() in _HELP:
                click.echo(fitted(f"{question.help}\n{GUIDE}"))
                continue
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
        texts = values_in(reply, questions) if reply and questions[0].quantity else [reply or default or ""]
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
            if not questions[0].quantity:
                self._lay_out()
            self._check_totals(list(given))
        return len(texts)

    def _check_totals(self, changed: list[Key]) -> None:
        """Object as soon as the last limit of a kind shows that a total cannot be met. The questions go on
        as they were, so that piped answers stay in step."""
        columns = {key[1] for key in changed if key[0] == "well"} & _LIMITS
        if changed[0][0] in ("injection", "production", "max_injectors"):
            columns = _LIMITS
        asked = ([key for key in self._starts if key[:2] == ("well", column)] for column in columns)
        if not any(keys and all(key in self._answers for key in keys) for keys in asked):
            return
        before, self._objection = self._objection, impossibility(self._answers, self._method)
        if new := [line for line in (self._objection or "").splitlines() if line not in (before or "")]:
            _object("\n".join([*new, "type review to change a total or a limit, now or before you save"]))

    def _review(self) -> None:
        click.echo()
        for number, row in enumerate(self._rows, 1):
            click.echo(_on_screen(f"{number:4}  {self._summary(row)}", " " * 8))
        click.echo()

    def _summary(self, row: Row) -> str:
        texts = [self._answers[q.key] if is_answered(q, self._answers) else "?" for q in row.questions]
        if not row.title:
            return f"{row.questions[0].label}: {texts[0]}"
        return f"{row.title}: " + ", ".join(
            f"{head} = {text}" for head, text in zip(row.heads, texts, strict=True)
        )


def fitted(text: str, indent: str = "") -> str:
    """Wrapped to the terminal."""
    width = max(shutil.get_terminal_size().columns - 1, 20)
    lines = text.split("\n")
    return "\n".join(textwrap.fill(s, width, subsequent_indent=indent, break_on_hyphens=False) for s in lines)


def _on_screen(text: str, indent: str = "") -> str:
    return fitted(text, indent) if sys.stdout.isatty() else text


def _reply(label: str, default: str | None = None) -> str:
    *lines, prompt = _on_screen(f"{label} [{default}]:" if default else f"{label}:").split("\n")
    for line in lines:
        click.echo(line)
    reply = input(f"{prompt} ").strip("\ufeff\x1a \t\r")
    if not sys.stdin.isatty():
        click.echo(reply)
    if reply.casefold() == "quit":
        raise EOFError
    return reply


def _object(message: str) -> None:
    sys.stdout.flush()
    click.echo("".join(f"  ! {line}\n" for line in message.split("\n")), nl=False, err=True)
