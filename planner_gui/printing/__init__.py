"""Plans on paper. Each kind has a module here that defines `REPORTS` and `unmet(verdict)`."""
