"""Former names, kept until their importers have moved."""

from .plan_report import describe_actions as in_words
from .plan_report import describe_proof as trust
from .plan_report import plan_report as report
from .presentation import describe_request as request

__all__ = ["in_words", "report", "request", "trust"]
