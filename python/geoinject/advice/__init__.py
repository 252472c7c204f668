"""What a plan means to an engineer: the report, cautions and sweeps. Start at `report.py`."""
