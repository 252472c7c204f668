"""Plans and problems out, as text, tables, decks and pictures."""
