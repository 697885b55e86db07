"""Changing a plan by hand, as all kinds share it."""
