"""Loading controlled vocabularies, and matching values against them."""
