"""The card: its Python side, and its logic in Node.js. tests/e2e has the browser."""
