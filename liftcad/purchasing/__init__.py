"""What to order for one design or several, and what it costs."""
