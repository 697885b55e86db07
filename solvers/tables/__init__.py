"""Tables of text: their declarations, and how they are read into exact values."""
