"""CSV files, workbooks and DataFrames: a field's tables in, and tidy tables out. Start at `sheet.py`."""
