"""Tests of the protocol package, without Home Assistant."""
