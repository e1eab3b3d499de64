"""Solutions in mpmath, from the premises of each problem, that chapters share."""

DIGITS = 50
