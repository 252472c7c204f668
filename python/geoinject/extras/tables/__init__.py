"""Reads the tables that people keep: CSV files, workbooks and DataFrames.

The rule throughout is that whatever a file says is used, or is reported as left out, or is refused.
What the user names is used, and only the rest is guessed.

A file goes through these steps. Begin at `sources.py`, which runs the first two.

1. It becomes one or more *sheets*, which are rows of cells with no meaning yet: `cells.py`, `delimited.py`,
   `aligned.py`, `frames.py` and `workbooks/`.
2. A sheet becomes a *table*, whose columns have headers: `table.py`. `header_search.py` finds the header,
   and `header_rows.py` joins its rows. `read_options.py` finds the columns that the user has named, and
   `headers.py` recognises the others.
3. Rows are left out (`row_filter.py`, `non_data_rows.py`), and columns are read as numbers (`values.py`).
   `leftovers.py` then reports what was not used.
4. A wells table and an arcs table become a Field: `field_tables.py`.

`writing.py` goes the other way, from results to a workbook.
"""
