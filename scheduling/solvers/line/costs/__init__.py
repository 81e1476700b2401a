"""What a sequence costs: by pairwise gaps where that is exact, else on the timeline."""
