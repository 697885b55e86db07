"""The weights at which to look for plans that trade material against tardiness."""

from fractions import Fraction

from solvers.cutting.problem import Problem
from solvers.exact import decimal_text, ratio

# What a day of lateness is worth, in average pieces.
_SHARES = (Fraction(10), Fraction(1, 10), Fraction(1, 50), Fraction(1, 300), Fraction(1, 100_000))


def can_be_late(problem: Problem) -> bool:
    dues = [item.due for item in problem.items if item.due is not None]
    return bool(dues and problem.bins) and max(bin_.available for bin_ in problem.bins) > min(dues)


def variants(problem: Problem) -> list[dict[str, str]]:
    """Settings from punctuality first to material first."""
    settings = problem.settings
    piece = ratio(sum(item.length for item in problem.items), len(problem.items))
    stock = sum(bin_.length for bin_ in problem.bins)
    paid = {"leftover": stock, "bins": len(problem.bins), "cost": sum(bin_.price for bin_ in problem.bins)}
    worth = piece * ratio(paid[settings.objective], stock) * settings.leftover_weight or 1
    weights = (decimal_text(Fraction(f"{float(worth * share):.0e}"), 15) for share in _SHARES)
    return [{"due_dates": "soft", "tardiness_weight": weight} for weight in weights]
