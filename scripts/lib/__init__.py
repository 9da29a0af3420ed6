"""What the development commands and the end-to-end tests share."""
