"""Compares our results with golden outputs: those that the thesis printed, or a user's own.

A golden set is a folder of CSV files. Each file is a case, and each of its rows is a cell: one expected
value, with the deck and the quantity that should give it. docs/golden.md describes the format.

Start at `replay.py`, which takes each cell through these steps:

    read it               golden_set.py, golden_rows.py, plain_csv.py, doubts.py
    find its decks        deck_search.py
    run them              runs.py, deck_values.py
    check each run        equations.py, equation_checks.py
    compute our value     grading.py, plan_quantities.py, plan_query.py, curtailment.py, printed_inputs.py
    compare the two       agreement.py, printed_numbers.py, well_lists.py
    count the outcomes    checks.py, verdict.py
    report them as text   text_report.py, cell_table.py, run_blocks.py, json_report.py
    or as a page          page.py, table_shapes.py, conclusions.py, templates/

`baseline.py` writes a golden file from a user's own decks, with the rows of `recorded_values.py`.
`recorded_checks.py` and `tied_plans.py` have the rules that hold for such a file alone.
"""
