"""Searches and proofs over sequences."""
