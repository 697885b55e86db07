"""Making and trying the standalone program."""
