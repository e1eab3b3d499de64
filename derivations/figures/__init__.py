"""The data of the report's larger figures."""
