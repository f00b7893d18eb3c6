"""From a case to `slopecore` objects and results, with a module or folder for each topic."""
