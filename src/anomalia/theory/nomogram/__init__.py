"""d'Ocagne's charts of Kepler's equation, laid out on paper."""
