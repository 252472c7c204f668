"""From tracer return curves to an arcs table.

A tracer log goes through the code in one pass. `extras/tables` turns its cells into tables, and then:

    columns.py    finds which column of a table holds what, in the words of vocabulary.py
    series.py     reads each column as a series, with the help of readings.py, times.py and dates.py
    pairs.py      joins the series of each injector and producer into one curve
    picks.py      picks ti, tp and the peak off a curve. It mends the readings (bad_readings.py), finds the
                  background (background.py and drift.py), reads the shape above it (shape.py and noise.py),
                  and says what is uncertain (doubts.py).
    analysis.py   runs these steps, works out f, and makes the arcs table. Start here.
"""
