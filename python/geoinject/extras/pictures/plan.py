"""A former name, kept until its importer has moved."""

from .plan_picture import draw_plan

__all__ = ["draw_plan"]
