"""The former home of `totals`."""

from .text_report import totals

__all__ = ["totals"]
