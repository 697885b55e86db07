"""The view for operators: what to make next, and ticking it off."""
