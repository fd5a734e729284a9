"""The benchmarks that need a display, and so an emulated machine."""
