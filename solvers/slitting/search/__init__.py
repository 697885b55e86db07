"""The search for a slitting plan, one algorithm to a file. It works on indexes: see mill.py."""
