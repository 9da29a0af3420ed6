"""The blueprints that come with the integration."""
