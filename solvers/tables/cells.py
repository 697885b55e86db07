"""Cells that arrive as values, from a workbook or a program, as the text a planner would type."""

from datetime import date, datetime, timedelta
from decimal import Decimal
from math import isfinite

from solvers import words

# Two ids that look alike must be alike.
_INVISIBLE = str.maketrans({"\u00a0": " ", "\u202f": " ", "\u200b": None, "\ufeff": None})


def cell_text(value: object) -> str:
    if isinstance(value, str) and value.isascii():
        return value.strip()
    if value is None:
        return ""
    if isinstance(value, float) and isfinite(value):
        # A spreadsheet keeps 15 digits; anything beyond them is binary noise.
        return f"{Decimal(f'{value:.15g}'):f}"
    if isinstance(value, datetime):
        return words.date(value)
    if isinstance(value, timedelta):
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return f"{minutes // 60}:{minutes % 60:02}:{seconds:02}"
    if isinstance(value, date):
        return value.isoformat()
    return str(value).translate(_INVISIBLE).strip()
