// Building and updating elements. No text is ever parsed as markup.

/** Create an element. A child that is a string stays text, and a falsy one is left out. */
export function element(tag, attributes = {}, ...children) {
  const created = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) created.setAttribute(name, value);
  created.append(...children.filter(Boolean));
  return created;
}

/** Like `element`, but there is none if it would be empty. */
export function group(tag, attributes, ...children) {
  return children.some(Boolean) ? element(tag, attributes, ...children) : null;
}

/** Create a button that shows no text of its own. */
export function iconButton(className, label, ...children) {
  return element("button", { class: className, "aria-label": label, title: label }, ...children);
}

/** Write only a change, or a screen reader would announce a live region again. */
export function setText(target, text) {
  if (target.textContent !== text) target.textContent = text;
}

export const isEnabled = (control) => control.getAttribute("aria-disabled") !== "true";

export function onClick(button, listener) {
  button.addEventListener("click", () => {
    if (isEnabled(button)) listener();
  });
}

/** The ID of a hidden element that says "Unknown". */
export const UNKNOWN_ID = "unknown";

/** Show `on` in an ARIA attribute. None can say unknown, so null is described in words. */
export function setOnOff(button, attribute, on) {
  button.classList.toggle("unknown", on === null);
  button.setAttribute(...(on === null ? ["aria-describedby", UNKNOWN_ID] : [attribute, on]));
  button.removeAttribute(on === null ? attribute : "aria-describedby");
}

/** Disabling a control takes its focus away, so the focused one is only marked. */
export function setEnabled(control, enabled) {
  control.disabled = !enabled && !control.matches(":focus");
  control.setAttribute("aria-disabled", !enabled);
}
