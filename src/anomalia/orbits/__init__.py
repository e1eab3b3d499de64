"""From observations to an orbit: Laplace's method, then two-body least squares."""
