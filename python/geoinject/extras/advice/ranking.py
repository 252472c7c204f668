"""A former name, kept until its importer has moved."""

from ..._fortran import Floats
from ...model.plan import Plan


def arc_shares(plan: Plan) -> Floats:
    m = plan.network.m
    parts = plan.network.cost * plan.problem.rules.weight(plan.rates[:m, None], plan.rates[m:])
    return parts / (parts.sum() or 1.0)
