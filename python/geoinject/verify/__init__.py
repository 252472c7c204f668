"""Replays the thesis, and accounts for every figure that it printed."""
