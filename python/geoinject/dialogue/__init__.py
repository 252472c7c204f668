"""Prompted data entry, rebuilt because the 1987 programs LPIN1-3, QPIN and CONDAT are lost."""
