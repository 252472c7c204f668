"""geoinject lpin1, lpin2, lpin3, qpin and condat: prompted entry of a deck."""

import io
import os
import sys
from contextlib import suppress

import click

from ..legacy.answers import answers_of
from ..legacy.conversation import GUIDE, Conversation, fit_to_terminal
from ..legacy.deck import DECK_SUFFIXES, read_deck
from ..legacy.draft import Draft
from ..legacy.saving import deck_text
from ..legacy.stored import Answers
from ..model.methods import METHODS
from ..text.files import check_outputs, write_text
from . import INTERRUPTED, complain
from .run import run


def _entry_command(method: str) -> click.Command:
    """The command that asks for a deck for this method."""
    name = METHODS[method].entry

    @click.command(
        name,
        help=f"Type in, or change, a deck for {method.upper()}.\n\n{GUIDE}\n\nAnswers can be piped in. "
        "If you stop early, they are kept in DECK.draft, and the same command resumes.",
    )
    @click.argument("deck")
    @click.pass_context
    def command(context: click.Context, deck: str) -> None:
        check_outputs([deck])
        click.echo(fit_to_terminal(f"{name.upper()}: a deck for {method.upper()}\n{GUIDE}\n"))
        draft = Draft(deck)
        answers = _earlier_answers(deck, draft, method)
        _prepare_input()
        try:
            problem, run_now = Conversation(method, answers, draft).run()
        except (EOFError, KeyboardInterrupt) as stop:
            message = f"\nStopped before {deck} was saved."
            if draft.exists():
                message += f" Your answers are kept in {draft.path}: the same command resumes."
            click.echo(message, err=True)
            context.exit(1 if isinstance(stop, EOFError) else INTERRUPTED)
        write_text(deck, deck_text(problem))
        draft.discard()
        click.echo(f"Saved {deck}.")
        if not deck.lower().endswith(DECK_SUFFIXES):
            complain("warning", f"a run of its folder will pass over {deck}, unless you name it {deck}.dat")
        if run_now:
            click.echo()
            context.invoke(run, decks=[deck])

    return command


def _earlier_answers(deck: str, draft: Draft, method: str) -> Answers:
    """What the deck already holds, and over that, what an unfinished session left in the draft."""
    answers = Answers()
    if os.path.isfile(deck) and os.path.getsize(deck):
        stored = read_deck(deck)
        answers = answers_of(stored, method)
        change = f", a deck for {stored.method.upper()} until now" if stored.method != method else ""
        click.echo(f"Starting from {deck}{change}.")
    if draft.exists():
        answers |= draft.read()
        click.echo(f"Resuming from {draft.path}. Delete that file to start afresh.")
    return answers


def _prepare_input() -> None:
    if isinstance(sys.stdin, io.TextIOWrapper):
        # Piped answers are UTF-8 on every system. A bad byte then spoils one answer, not the session.
        sys.stdin.reconfigure(encoding=None if sys.stdin.isatty() else "utf-8", errors="replace")
    if sys.stdin.isatty() and sys.stdout.isatty():
        with suppress(ImportError):
            import readline  # noqa: F401 (gives input() line editing)


lpin1 = _entry_command("lpal1")
lpin2 = _entry_command("lpal2")
lpin3 = _entry_command("lpal3")
qpin = _entry_command("qpal")
condat = _entry_command("incon")
