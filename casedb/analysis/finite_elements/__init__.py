"""Designs with `method: fem`: one at a time, and as random realisations in blocks."""
