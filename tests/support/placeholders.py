"""Checks each text that a test makes Home Assistant show against its placeholders.

The frontend shows an error in place of a text that lacks one of them.
"""

from contextlib import contextmanager
import re
from unittest.mock import patch

from homeassistant.components.repairs import RepairsFlow
from homeassistant.config_entries import ConfigFlow, OptionsFlow
from homeassistant.data_entry_flow import FlowManager, FlowResultType
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import issue_registry as ir

from .translations import flatten, load, placeholders

DOMAIN = "sony_display"
# Another test holds the other languages to the same placeholders.
TEXTS = flatten(load("translations/en"))
_IS_MARKDOWN = re.compile(
    r"\.(description|abort|progress|create_entry|data_description)"
)
_LIVE_MARKUP = re.compile(r"\]\(|<img|www\.")


def _faults(path, given):
    """Yield what is wrong with the text at a path, or with those below it."""
    found = {k: v for k, v in TEXTS.items() if f"{k}.".startswith(f"{path}.")}
    if not found:
        yield f"{path} has no text"
    for key, text in found.items():
        for name in placeholders(text):
            if name not in (given or {}):
                yield f"{key} is not given {{{name}}}"
            elif _IS_MARKDOWN.search(key) and _LIVE_MARKUP.search(str(given[name])):
                yield f"{key} is given markup in {{{name}}}"


def _step_faults(flow, result):
    given = result.get("description_placeholders") or {}
    if isinstance(flow, RepairsFlow):
        issue = ir.async_get(flow.hass).async_get_issue(DOMAIN, flow.issue_id)
        if issue is None:
            return
        section = f"issues.{issue.translation_key}.fix_flow"
        given = issue.translation_placeholders | given
    else:
        section = "options" if isinstance(flow, OptionsFlow) else "config"
    if isinstance(flow, ConfigFlow) and (
        title := flow.context.get("title_placeholders")
    ):
        yield from _faults("config.flow_title", title)
    match result["type"]:
        case FlowResultType.FORM | FlowResultType.MENU:
            yield from _faults(f"{section}.step.{result['step_id']}", given)
            for error in (result.get("errors") or {}).values():
                yield from _faults(f"{section}.error.{error}", given)
        case FlowResultType.SHOW_PROGRESS:
            yield from _faults(f"{section}.progress.{result['progress_action']}", given)
        case FlowResultType.ABORT if not result.get("translation_domain"):
            yield from _faults(f"{section}.abort.{result['reason']}", given)
        case FlowResultType.CREATE_ENTRY if result.get("description"):
            yield from _faults(f"{section}.create_entry.{result['description']}", given)


@contextmanager
def checked_texts():
    """Give the list of the faults in the flows, repairs and errors meanwhile."""
    faults = []
    handle_step = FlowManager._async_handle_step  # noqa: SLF001
    create_issue = ir.IssueRegistry.async_get_or_create
    init_error = HomeAssistantError.__init__

    async def step(manager, flow, *args):
        result = await handle_step(manager, flow, *args)
        if DOMAIN in type(flow).__module__:
            faults.extend(_step_faults(flow, result))
        return result

    def issue(registry, *args, **kwargs):
        made = create_issue(registry, *args, **kwargs)
        if made.domain == DOMAIN:
            for part in ("title",) if made.is_fixable else ("title", "description"):
                path = f"issues.{made.translation_key}.{part}"
                faults.extend(_faults(path, made.translation_placeholders))
        return made

    def error(made, *args, **kwargs):
        init_error(made, *args, **kwargs)
        if made.translation_domain == DOMAIN:
            path = f"exceptions.{made.translation_key}"
            faults.extend(_faults(path, made.translation_placeholders))

    with (
        patch.object(FlowManager, "_async_handle_step", step),
        patch.object(ir.IssueRegistry, "async_get_or_create", issue),
        patch.object(HomeAssistantError, "__init__", error),
    ):
        yield faults
