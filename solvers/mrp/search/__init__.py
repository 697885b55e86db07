"""The search for an MRP plan, one algorithm to a file. It works on arrays: see plant.py."""
