"""The 1987 workflow: decks, the prompts that fill them, and listings. All three are rebuilt from the
thesis's description, because the originals are lost. Start at `deck.py`."""
