"""Tests for the Sony Projector & Monitor integration."""
