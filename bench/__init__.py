"""The benchmark behind docs/performance.md. measure/ times one run; this package plans the runs."""
