"""The emulated board, and the means to drive and watch it."""
