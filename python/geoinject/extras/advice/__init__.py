"""What a plan means to an engineer: what to change, what that gains, and how far to trust it.

Start at `solving.py`, which adds the warnings and the confidence to a method's plan, and at
`plan_report.py`, which puts the result into words. `sweeps.py` and `sweep_report.py` do the same for a
range of totals or of factors.
"""
