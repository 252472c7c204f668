"""Decks, tables and prompts in; a Problem or a Field out."""
