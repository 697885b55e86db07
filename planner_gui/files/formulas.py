"""Keeping text in a CSV file from being run as a formula by a spreadsheet."""

import re

_LOOKS_LIKE_FORMULA = re.compile(r"'*[=+\-@]")


def guarded(text: str) -> str:
    return f"'{text}" if _LOOKS_LIKE_FORMULA.match(text) else text


def unguarded(text: str) -> str:
    return text[1:] if text.startswith("'") and _LOOKS_LIKE_FORMULA.match(text) else text
