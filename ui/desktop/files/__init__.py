"""Opening, saving and recovering plans."""
