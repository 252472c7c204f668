"""What `make run` shows a newcomer: the verdict of the replay, one plan, and the commands to try next."""

import os
import sys
from pathlib import Path

import geoinject
from geoinject.extras.advice.plan_report import describe_actions, describe_proof
from geoinject.extras.advice.presentation import describe_request
from geoinject.shipped import DECKS
from geoinject.text.layout import format_number, wrapped

COMMAND = os.path.relpath(Path(sys.executable).with_name("geoinject"))


def show(heading: str, paragraphs: list[str]) -> None:
    print(f"\n{heading}")
    for paragraph in paragraphs:
        print("\n".join(wrapped(paragraph, "  ")))


report = geoinject.verify()
verdict = str(report).split("\n\n")[0]  # The report's first paragraph.
show("The replay of the thesis", verdict.splitlines())

plan = geoinject.read_deck(DECKS / "wairakei.dat").solve()
outcome = f"Breakthrough index B = {format_number(plan.breakthrough_index)}. {describe_proof(plan)}"
show("The Wairakei field", [describe_request(plan.problem), *describe_actions(plan), outcome])

print(f"""
Try next: the whole replay, and the listing of the Wairakei deck
  {COMMAND} verify
  {COMMAND} run legacy_inputs/wairakei.dat
Or the same field from its tables, with a proof and a map
  {COMMAND} solve examples/wells.csv examples/arcs.csv \\
    --injection 100 --production 550 --factors ti --plot map.png""")
if not report.ok:
    sys.exit(1)
