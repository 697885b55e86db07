"""The search for a cutting plan, one algorithm to a file. It works on whole numbers: see material.py."""
