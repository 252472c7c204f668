"""Tracer curves to arcs: the samples, their noise, and the picks. Start at `arcs.py`."""
