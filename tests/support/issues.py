"""The repair issues that the integration has raised."""

from homeassistant.components.repairs import repairs_flow_manager
from homeassistant.helpers import issue_registry as ir
from homeassistant.setup import async_setup_component
from tests.support.user import answer


def our_issues(hass):
    issues = ir.async_get(hass).issues.values()
    return [issue for issue in issues if issue.domain == "sony_display"]


def issue_keys(hass):
    return [issue.translation_key for issue in our_issues(hass)]


async def open_repair(hass):
    assert await async_setup_component(hass, "repairs", {})
    (issue,) = our_issues(hass)
    return await repairs_flow_manager(hass).async_init(
        "sony_display", context={"issue_id": issue.issue_id}
    )


async def answer_repair(hass, result, typed):
    return await answer(hass, result, typed, repairs_flow_manager(hass))
