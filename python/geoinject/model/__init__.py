"""Field, Problem, Network and Plan, with the rules on them and the table of methods. It computes no
cost and reports nothing. Start at `problem.py`."""
