"""Hill's equation, its reduction to Lamé's, Hermite's solution, and central forces."""
