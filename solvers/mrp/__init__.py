"""Lots at every level of the bill of materials, within the capacity of the resources."""
