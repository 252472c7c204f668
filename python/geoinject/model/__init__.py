"""Plain data and the rules on it: a field, a problem, its arc costs and limits, and a plan.

Nothing here optimises, reads a file or prints. Start at `problem.py`.
"""
