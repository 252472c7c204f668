"""The 1987 workflow: decks, the prompts that fill them, and listings.

All three are rebuilt from the thesis's description, because our scan of it lacks the originals.

    decks      deck.py reads one, with records.py, cards.py and labels.py; saving.py writes one
    prompts    conversation.py goes through questionnaire.py, which joins questions.py and arc_items.py;
               replies.py reads each line typed; stored.py holds the answers, draft.py keeps them on
               disk, and answers.py turns them into a problem
    listings   listing.py
"""
