"""The search for a sawmill plan, one algorithm to a file. It works on arrays: see mill.py."""
