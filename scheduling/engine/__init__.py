"""The parts that every search and proof is built from. They know neither names nor dates."""
