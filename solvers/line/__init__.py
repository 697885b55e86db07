"""Many products on one line, slot by slot, for least stock."""
