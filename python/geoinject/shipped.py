"""The decks, golden outputs and example tables that ship in the package."""

from pathlib import Path

_DATA = Path(__file__).parent / "data"
DECKS = _DATA / "legacy_inputs"
GOLDEN = _DATA / "golden_outputs"
EXAMPLES = _DATA / "examples"
