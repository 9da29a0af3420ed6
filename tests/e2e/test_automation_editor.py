"""The integration's triggers, conditions and actions in the automation editor."""

from playwright.async_api import expect

TARGET = {"target": {"entity_id": "media_player.vpl_vw520"}}
AUTOMATION = {
    "alias": "Movie night",
    "triggers": [
        {
            "trigger": "sony_display.input_changed",
            "options": {"source": "HDMI 1"},
            **TARGET,
        }
    ],
    "conditions": [
        {
            "condition": "sony_display.is_input",
            "options": {"source": "HDMI 1"},
            # The choice of any or all shows only for several displays.
            "target": {
                "entity_id": ["media_player.vpl_vw520", "media_player.vpl_xw5000es"]
            },
        }
    ],
    "actions": [
        {
            "action": "sony_display.apply_settings",
            "data": {"source": "HDMI 2", "picture_mode": "game", "contrast": 80},
            **TARGET,
        },
        {
            "action": "sony_display.press_key",
            "data": {"key": "menu"},
            **TARGET,
        },
        {"action": "sony_display.save_snapshot", "data": {"name": "Games"}, **TARGET},
    ],
}
# A row's title, and a text of the form that it opens.
FORMS = {
    "Projector or monitor input changed": "Leave empty for any input",
    "Projector or monitor is on an input": "Condition passes if",
    "Apply settings": "Picture position",
    "Press key": "Hold time",
    "Save snapshot": "All picture modes",
}
# A label in a form's first dropdown.
LABELS = {"Apply settings": "Cinema Film 1", "Press key": "Next input"}
SOURCE_FORMS = [
    "Projector or monitor input changed",
    "Projector or monitor is on an input",
    "Apply settings",
]


async def open_the_automation(home_assistant, page):
    # Home Assistant refuses to store an automation that is not valid.
    await home_assistant.rest(
        "POST", "/api/config/automation/config/movie", json=AUTOMATION
    )
    await page.set_viewport_size({"width": 1500, "height": 900})
    await page.goto("/config/automation/edit/movie")


async def open_form(page, title):
    row = page.locator("ha-automation-row", has_text=title)
    await row.locator("h3").click(position={"x": 5, "y": 10})
    form = page.locator("ha-automation-sidebar")
    await expect(form.get_by_text(FORMS[title]).first).to_be_visible()
    return form


async def test_each_kind_of_step_has_a_translated_form(
    home_assistant, page, screenshot
):
    await open_the_automation(home_assistant, page)

    for title in FORMS:
        form = await open_form(page, title)
        await screenshot(f"editor-{title.lower().replace(' ', '-')}")
        if label := LABELS.get(title):
            await form.locator("ha-selector-select ha-picker-field").first.click()
            await page.get_by_text(label).click()

    assert home_assistant.log_problems() == []


async def test_a_search_for_projector_finds_the_triggers(page):
    await page.goto("/config/automation/edit/new")
    await page.get_by_role("button", name="Add trigger").click()

    dialog = page.locator("add-automation-element-dialog")
    await dialog.get_by_placeholder("Search").first.fill("projector")

    await expect(dialog.get_by_text("Projector became ready")).to_be_visible()


async def test_each_source_field_lists_the_inputs_of_its_target(
    home_assistant, page, screenshot
):
    await open_the_automation(home_assistant, page)

    for title in SOURCE_FORMS:
        form = await open_form(page, title)
        await form.locator("ha-selector-state ha-picker-field").click()
        choices = page.locator("ha-picker-combo-box").get_by_role("option")
        await expect(choices).to_have_text(["HDMI 1", "HDMI 2"], use_inner_text=True)
        await screenshot(f"inputs-{title.lower().replace(' ', '-')}")
        await choices.last.click()
        await expect(choices).to_have_count(0)
