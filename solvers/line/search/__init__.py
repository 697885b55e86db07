"""The search for a line plan, one algorithm to a file. It works on arrays: see line.py."""
