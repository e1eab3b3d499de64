"""Writers of LaTeX, Python, JSON and figures. There is no mathematics here."""
