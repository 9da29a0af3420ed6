// The dashboard resource. Each line that is not a comment goes into its data: URL.
// A dashboard loads a resource only once, so while Home Assistant starts this one waits.

// On Cast, the root element is hc-main, and the page is not Home Assistant's own.
const root = document.querySelector("home-assistant, hc-main");

function load() {
  const { hass } = root;
  if (hass.config?.components.includes("sony_display")) {
    import(hass.hassUrl("/api/sony_display/card.js"));
  } else {
    setTimeout(load, 250);
  }
}

load();
