"""Logs sawn by patterns for whole customer orders, shipped early where that is cheaper."""
