"""A layer that slides on its weakest plane."""
