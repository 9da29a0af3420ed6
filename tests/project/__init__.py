"""The docs, translations, blueprints and layout."""
