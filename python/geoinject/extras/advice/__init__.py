"""What a plan means to an engineer: the report, cautions, today's rates, confidence and sweeps.
Start at `report.py`."""
