"""The 1987 workflow: decks, the prompts that fill them, and listings.

All three are rebuilt from the thesis's description, because our scan of it lacks the originals.

    decks      deck.py reads one, with records.py, cards.py and labels.py; saving.py writes one
    prompts    conversation.py asks what questions.py lists, and replies.py reads each line typed;
               answers.py turns the answers into a problem, and draft.py keeps them until then
    listings   listing.py
"""
