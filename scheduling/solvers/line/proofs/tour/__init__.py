"""The least makespan, as an asymmetric travelling-salesman tour."""
