"""Compares our results with golden outputs: those that the thesis printed, or a user's own.

A golden set is a folder of CSV files. Each file is a case, and each of its rows is a cell: one expected
value, with the deck and the quantity that should give it. docs/golden.md describes the format.

Start at `replay.py`, which takes each cell through these steps:

    read it               golden_set.py, plain_csv.py
    find its decks        deck_search.py
    run them              runs.py, deck_values.py
    compute our value     plan_quantities.py, plan_query.py, curtailment.py, printed_inputs.py
    compare the two       agreement.py, printed_numbers.py, well_lists.py, tied_plans.py
    report the outcome    checks.py, text_report.py, cell_table.py, json_report.py

`baseline.py` writes a golden file from a user's own decks.
"""
