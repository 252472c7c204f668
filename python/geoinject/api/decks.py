"""The public `Problem` and `Plan`, and the reading and writing of decks."""

from dataclasses import fields

from .. import methods
from ..legacy import deck
from ..model import plan, problem
from ..text.decoding import FilePath


class Problem(problem.Problem):
    def solve(self) -> "Plan":
        """Run the problem's own method, and nothing else."""
        return public_plan(methods.run(self))


class Plan(plan.Plan):
    def plot(self, path: FilePath) -> None:
        from ..extras.pictures.plan import draw_plan

        draw_plan(self, path)


def public_plan(result: plan.Plan) -> Plan:
    """The result as the public class. If Ctrl-C cut its search short, that is raised."""
    public = Plan(**{field.name: getattr(result, field.name) for field in fields(result)})
    public.raise_if_interrupted()
    return public


def read_deck(path: FilePath) -> Problem:
    stored = deck.read_deck(path)
    return Problem(**{field.name: getattr(stored, field.name) for field in fields(stored)})
