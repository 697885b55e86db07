"""The chart parts that the kinds share."""
