"""Items from bins of varied sizes, with due dates, each order from one batch."""
