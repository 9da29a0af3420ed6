"""The Python side of the remote card. tests/e2e drives the card itself."""
