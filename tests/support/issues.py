"""The repair issues that the integration has raised."""

from homeassistant.helpers import issue_registry as ir


def our_issues(hass):
    issues = ir.async_get(hass).issues.values()
    return [issue for issue in issues if issue.domain == "sony_display"]


def issue_keys(hass):
    return [issue.translation_key for issue in our_issues(hass)]
