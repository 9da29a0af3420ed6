// Usage: node card.mjs FOLDER CONFIGS
//
// Loads the card's modules without a browser. Prints what they register, and the
// entities that each of the configurations leads to.

const [folder, configs] = process.argv.slice(2);
const defined = new Map();
const node = () => ({ append() {}, setAttribute() {} });

globalThis.window = globalThis;
globalThis.document = { documentElement: { lang: "en" }, createElement: node };
globalThis.HTMLElement = class {
  attachShadow = node;
};
globalThis.customElements = {
  whenDefined: async () => {},
  get: (type) => defined.get(type),
  define: (type, card) => defined.set(type, card),
};

await import(`${folder}/sony-display-card.js`);
const { findEntries } = await import(`${folder}/display.js`);

const player = (name) => [
  `media_player.${name}`,
  { entity_id: `media_player.${name}`, device_id: name, platform: "sony_display" },
];
const hass = { entities: Object.fromEntries(["cinema", "studio"].map(player)) };

function shownFor(config) {
  const Card = defined.get(config.type.replace("custom:", ""));
  new Card().setConfig(config);
  return findEntries(hass, config).map((entry) => entry.entity_id);
}

console.log(
  JSON.stringify({
    types: window.customCards.map((card) => card.type),
    shows: JSON.parse(configs).map(shownFor),
  }),
);
