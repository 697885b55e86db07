"""Set-up, and scripts that keep the manual current."""
