"""The description of the dataset."""
