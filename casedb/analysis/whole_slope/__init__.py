"""The probability that a slope fails on any surface."""
