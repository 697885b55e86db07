"""From what a report says to marks on pages, in points and in black and white."""
