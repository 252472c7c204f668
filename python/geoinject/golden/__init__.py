"""The replay of the thesis: its golden outputs, our values for them, the judging and the report. Start
at `replay.py`."""
