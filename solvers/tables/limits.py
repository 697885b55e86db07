"""The largest input that is planned. Anything larger is far more likely a slip than a plant."""

from solvers.findings import Place, refusal

MOST_ROWS = 1_048_576  # of one table; a sheet in Excel holds as many
MOST_PIECES = 1_000_000  # of a cut list
MOST_STRIPS = 200_000  # that all slitting jobs need together
MOST_STRIPS_ACROSS = 5000  # that one job could take from one coil
MOST_PERIODS = 1000
MOST_SLOTS = 5000
MOST_BOM_LEVELS = 5000
MOST_QUANTITIES = 3_000_000  # of one plan: its parts, products or patterns times its periods


def limit_quantities(count: int, things: str, periods: int, table: str) -> None:
    """`table` holds the periods, and is named after them."""
    if count * periods > MOST_QUANTITIES:
        raise refusal(
            f"The plan would have {periods:,} {table} for {count:,} {things}.",
            f"Plan at most {MOST_QUANTITIES // count:,} {table}, or make them longer.",
            Place(table),
        )
