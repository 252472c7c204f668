"""What `make run` shows a newcomer: one plan, the replay's totals, and the command to try next."""

import os
import sys
from pathlib import Path

from geoinject import read_deck
from geoinject.extras.advice.plan_report import describe_actions, describe_proof
from geoinject.extras.advice.presentation import describe_request
from geoinject.golden.checks import FAILED
from geoinject.golden.replay import Replay
from geoinject.golden.text_report import totals
from geoinject.shipped import DECKS, GOLDEN
from geoinject.text.layout import format_number, wrapped

plan, checks = read_deck(DECKS / "wairakei.dat").solve(), Replay(GOLDEN).checks()
command = os.path.relpath(Path(sys.executable).with_name("geoinject"))
outcome = f"Breakthrough index B = {format_number(plan.breakthrough_index)}. {describe_proof(plan)}"
for heading, sentences in {
    "The Wairakei field": [describe_request(plan.problem), *describe_actions(plan), outcome],
    f"The replay of the thesis ({command} verify)": [totals(checks)],
}.items():
    print("", heading, *(line for sentence in sentences for line in wrapped(sentence, "  ")), sep="\n")
print(f"""
Try next: the same field from its tables, with a proof and a map
  {command} solve examples/wells.csv examples/arcs.csv \\
    --injection 100 --production 550 --factors ti --plot map.png""")
sys.exit(any(check.outcome == FAILED for check in checks))
