"""Millplan's planning as a library: tables in, tables out.

The names here are the public interface. Everything in the modules below may change.
"""

from solvers.api import Answer, check, solve
from solvers.findings import InputError

__all__ = ["Answer", "InputError", "check", "solve"]
