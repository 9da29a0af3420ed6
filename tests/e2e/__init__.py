"""Tests in a browser, against a real Home Assistant. Run them with scripts/e2e."""
