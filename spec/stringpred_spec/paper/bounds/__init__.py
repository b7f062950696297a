"""The right-hand sides of the paper's bounds, with explicit constants and in exact integers."""
