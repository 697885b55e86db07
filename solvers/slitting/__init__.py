"""Strips from coils, and the slitter's sequence, for least tardiness."""
