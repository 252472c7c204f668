"""Tools for a field of one's own. The thesis had none of them, and the 1987 workflow needs none of them."""
