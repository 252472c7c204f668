"""geoinject lpin1, lpin2, lpin3, qpin and condat: prompted entry of a deck."""

import io
import os
import sys
from contextlib import suppress

import click

from ..legacy.answers import Draft, answers_of
from ..legacy.conversation import GUIDE, Conversation, fitted
from ..legacy.deck import read_deck
from ..legacy.saving import deck_text
from ..model.methods import METHODS
from ..text.files import check_outputs, write_text
from . import INTERRUPTED
from .run import run


def _command(name: str, method: str) -> click.Command:
    @click.command(
        name,
        help=f"Type in, or change, a deck for {method.upper()}.\n\n{GUIDE}\n\nAnswers can be piped in. "
        "If you stop early, they are kept in DECK.draft, and the same command resumes.",
    )
    @click.argument("deck")
    @click.pass_context
    def command(context: click.Context, deck: str) -> None:
        check_outputs([deck])
        click.echo(fitted(f"{name.upper()}: a deck for {method.upper()}\n{GUIDE}\n"))
        draft, answers = Draft(deck), {}
        if os.path.isfile(deck) and os.path.getsize(deck):
            stored = read_deck(deck)
            answers = answers_of(stored, method)
            change = f", a deck for {stored.method.upper()} until now" if stored.method != method else ""
            click.echo(f"Starting from {deck}{change}.")
        if draft.exists():
            answers |= draft.read()
            click.echo(f"Resuming from {draft.path}. Delete that file to start afresh.")
        if isinstance(sys.stdin, io.TextIOWrapper):
            sys.stdin.reconfigure(errors="replace")
        if sys.stdin.isatty() and sys.stdout.isatty():
            with suppress(ImportError):
                import readline  # noqa: F401 (gives input() line editing)
        try:
            problem, run_now = Conversation(method, answers, draft).hold()
        except (EOFError, KeyboardInterrupt) as stop:
            kept = f" Your answers are kept in {draft.path}: the same command resumes." * draft.exists()
            click.echo(f"\nStopped before {deck} was saved.{kept}", err=True)
            context.exit(1 if isinstance(stop, EOFError) else INTERRUPTED)
        write_text(deck, deck_text(problem))
        draft.discard()
        click.echo(f"Saved {deck}.")
        if run_now:
            click.echo()
            context.invoke(run, decks=[deck])

    return command


globals().update({rules.entry: _command(rules.entry, name) for name, rules in METHODS.items() if rules.entry})
