// The card's look. Every colour is mixed from the theme's, so any theme fits.

import { THUMB_PX } from "./drag.js";

// A browser drops a rule with another browser's pseudo-element, so each gets its own.
const TRACK = `
  height: 6px;
  border-radius: 3px;
  background: linear-gradient(90deg, var(--fill) calc(${THUMB_PX / 2}px + (100% - ${THUMB_PX}px) * var(--filled)), var(--edge) 0);`;
const THUMB = `
  appearance: none;
  box-sizing: border-box;
  width: ${THUMB_PX}px;
  height: ${THUMB_PX}px;
  border: 3px solid var(--paper);
  border-radius: 50%;
  background: var(--thumb);
  box-shadow: 0 0 0 1px var(--thumb);`;

export const STYLES = `
:host { display: block; container-type: inline-size; }
* { box-sizing: border-box; }
[hidden] { display: none !important; }
h2, p { margin: 0; }
svg {
  flex: none;
  width: 22px;
  height: 22px;
  fill: none;
  stroke: currentColor;
  stroke-width: 1.8;
  stroke-linecap: round;
  stroke-linejoin: round;
}
button, select, input, summary {
  margin: 0;
  padding: 0;
  border: 0;
  background: none;
  color: inherit;
  font: inherit;
  cursor: pointer;
  -webkit-tap-highlight-color: transparent;
}
button, summary { -webkit-user-select: none; user-select: none; -webkit-touch-callout: none; }
button, .cap { transition: background-color .15s, color .15s, opacity .3s; }
:focus-visible { outline: 2px solid var(--accent-ink); outline-offset: 2px; }
[aria-disabled=true] { opacity: .42; cursor: default; }

.card {
  --paper: var(--card-background-color, #fff);
  --ink: var(--primary-text-color, #212121);
  --quiet: var(--secondary-text-color, #5e5e5e);
  --accent: var(--primary-color, #009ac7);
  --key: color-mix(in srgb, var(--ink) 5%, var(--paper));
  --key-hover: color-mix(in srgb, var(--ink) 10%, var(--paper));
  --edge: color-mix(in srgb, var(--ink) 11%, var(--paper));
  --tint: color-mix(in srgb, var(--accent) 15%, var(--paper));
  --accent-ink: color-mix(in srgb, var(--accent) 68%, var(--ink));
  --fill: var(--accent);
  --shade: rgb(0 0 0 / 13%);
  --signal: var(--quiet);
  --warm: color-mix(in srgb, var(--warning-color, #ffa600) 70%, var(--ink));
  position: relative;
  /* Any swipe scrolls, and a tap does not wait to see if a second one zooms. */
  touch-action: manipulation;
  padding: 16px 16px 8px;
  border: var(--ha-card-border-width, 1px) solid var(--ha-card-border-color, var(--divider-color));
  border-radius: var(--ha-card-border-radius, 12px);
  background: var(--ha-card-background, var(--paper));
  box-shadow: var(--ha-card-box-shadow, none);
  color: var(--ink);
  font-size: var(--ha-font-size-m, 14px);
  line-height: 1.3;
}
/* No large bright area, which would light up a dark room. */
.card.dark {
  --paper: color-mix(in srgb, var(--card-background-color, #1c1c1c) 68%, #000);
  --ink: color-mix(in srgb, var(--primary-text-color, #e1e1e1) 86%, #000);
  --fill: color-mix(in srgb, var(--accent) 68%, var(--paper));
  --shade: rgb(0 0 0 / 55%);
}
.card[data-power=on] { --signal: var(--accent-ink); }
.card[data-power=warming_up] { --signal: var(--warm); }
.card[data-power=cooling] { --signal: color-mix(in srgb, var(--info-color, #039be5) 70%, var(--ink)); }
.notice { padding-bottom: 8px; color: var(--quiet); overflow-wrap: anywhere; }

/* Name and power */
header { display: flex; align-items: center; gap: 10px; min-height: 56px; padding-inline-start: 4px; }
header > div { flex: 1; min-width: 0; }
h2 { overflow: hidden; font-size: 1.43em; font-weight: 500; text-overflow: ellipsis; white-space: nowrap; }
.status { margin-top: 2px; color: var(--quiet); overflow-wrap: anywhere; text-wrap: balance; }
.status:not(:empty)::before {
  content: "";
  display: inline-block;
  width: 7px;
  height: 7px;
  margin-inline-end: 7px;
  border-radius: 50%;
  background: var(--signal);
  vertical-align: 1px;
}
.power {
  position: relative;
  display: grid;
  flex: none;
  place-items: center;
  width: 56px;
  height: 56px;
  border-radius: 50%;
  background: color-mix(in srgb, var(--signal) 13%, var(--paper));
  box-shadow: inset 0 0 0 1px color-mix(in srgb, var(--signal) 35%, transparent);
  color: var(--signal);
  font-weight: 500;
}
.cancel { flex: none; height: 44px; padding: 0 12px; border-radius: 12px; background: var(--key); font-weight: 500; }
[data-power=on] .power:not(.turn_off) { background: var(--tint); }
.power svg { width: 26px; height: 26px; stroke-width: 2.1; }
.power.turn_off { --signal: var(--quiet); }
.power.turn_on { --signal: var(--accent-ink); }
:is([data-power=warming_up], [data-power=cooling]) .power::after {
  content: "";
  position: absolute;
  inset: -1px;
  border: 3px solid transparent;
  border-top-color: currentColor;
  border-radius: 50%;
  animation: turn 1.8s linear infinite;
}
[data-power=cooling] .power::after { animation-direction: reverse; animation-duration: 3s; }
@keyframes turn { to { rotate: 1turn; } }

/* Faults, refusals and what waits */
.faults, .note:not(:empty) {
  padding: 12px 14px;
  border-radius: 12px;
  background: color-mix(in srgb, var(--error-color, #db4437) 14%, var(--paper));
  color: color-mix(in srgb, var(--error-color, #db4437) 55%, var(--ink));
  font-weight: 500;
  overflow-wrap: anywhere;
}
.faults { display: flex; align-items: center; gap: 10px; margin-top: 14px; }
/* At the end, so that no key moves under a finger, and sticky, so that it is in view. */
.notes { position: sticky; z-index: 2; bottom: 12px; }
.note:not(:empty) { margin-block: 4px 8px; }
.note:not(.refusal, :empty) { background: color-mix(in srgb, var(--warm) 16%, var(--paper)); color: var(--ink); }
.card .waiting { outline: 2px dashed var(--warm); outline-offset: -2px; }
.card :is(.number, .knob).waiting { outline-offset: 2px; }

.body, .remote, .everyday { display: grid; grid-template-columns: minmax(0, 1fr); align-content: start; gap: 16px; }
.body { margin-top: 16px; }
.card:not(:has(.drawers, footer)) { padding-bottom: 16px; }
.everyday { gap: 12px; }
.caption { display: block; color: var(--quiet); font-size: .86em; }
.name { flex: 1; min-width: 0; text-align: start; }
.row { display: flex; align-items: center; gap: 8px; width: 100%; min-height: 44px; }

/* Standby: the remote with its lights off */
.asleep :is(.everyday, .drawers) { display: none; }
.asleep .remote { padding-bottom: 18px; }
[data-power=unavailable] .body { display: none; }
[data-power=unavailable] header { margin-bottom: 8px; }
.asleep .chips [aria-pressed=true] { background: var(--key-hover); box-shadow: none; color: inherit; }
.asleep .pad { box-shadow: inset 0 0 0 1px var(--edge); background: none; }
.asleep .pad .enter { background: var(--key); box-shadow: none; }

/* Chips and menus */
.choice .caption:has(+ .chips) { margin: 0 4px 6px; }
.remote > .choice .caption:has(+ .chips) { display: none; }
.chips { display: flex; flex-wrap: wrap; gap: 6px; }
.chips button {
  flex: 1 1 auto;
  overflow: hidden;
  min-width: 44px;
  height: 44px;
  padding: 0 8px;
  border-radius: 12px;
  background: var(--key);
  font-weight: 500;
  text-overflow: ellipsis;
  white-space: nowrap;
}
.everyday .chips button { padding: 0 4px; font-size: .93em; }
.chips:has(:nth-child(6)) button { flex-basis: 30%; }
.menus { display: flex; flex-wrap: wrap; gap: 6px; }
.menu { position: relative; flex: 1 1 40%; min-width: 130px; }
.menu select {
  display: block;
  width: 100%;
  height: 56px;
  padding: 18px 32px 0 12px;
  border-radius: 12px;
  appearance: none;
  background: var(--key);
  font-weight: 500;
  text-overflow: ellipsis;
}
.menu option { background: var(--paper); color: var(--ink); }
.menu :is(.caption, svg) { position: absolute; z-index: 1; pointer-events: none; }
.menu .caption { inset: 10px 30px auto 12px; overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
.menu svg { top: 19px; right: 10px; width: 18px; height: 18px; color: var(--quiet); }

/* Keys */
.keypad {
  display: grid;
  grid-template: 1fr 1fr / minmax(56px, 1fr) minmax(0, 204px) minmax(56px, 1fr);
  place-items: center;
  width: 100%;
  max-width: 400px;
  margin: 2px auto;
}
.keypad:not(:has(.pad)) { display: flex; justify-content: space-evenly; }
.side { display: grid; justify-items: center; gap: 5px; color: var(--quiet); font-size: .82em; }
.side:nth-of-type(-n+2) { align-self: start; }
.side:nth-of-type(n+3) { align-self: end; }
.cap, .round {
  position: relative;
  display: grid;
  flex: none;
  place-items: center;
  width: 48px;
  height: 48px;
  border-radius: 50%;
  background: var(--key);
  color: var(--ink);
}
.round { width: 44px; height: 44px; }
.unknown .cap::after, .round.unknown::after {
  content: "?";
  position: absolute;
  inset: -3px -3px auto auto;
  width: 18px;
  border-radius: 50%;
  background: var(--quiet);
  color: var(--paper);
  font-size: 12px;
  font-weight: 700;
  line-height: 18px;
}
.side:focus-visible { border-radius: 12px; }
.pad {
  position: relative;
  grid-area: 1 / 2 / 3;
  overflow: hidden;
  width: 96%;
  aspect-ratio: 1;
  border-radius: 50%;
  background: linear-gradient(var(--key), var(--key-hover));
  box-shadow: inset 0 0 0 1px var(--edge), 0 6px 16px -6px var(--shade);
}
/* Each arrow is a quarter of the ring: a square, turned so that a corner is at the centre. */
.pad button { position: absolute; display: grid; place-items: center; width: 50%; height: 50%; }
.pad button:not(.enter) { top: 0; left: 0; rotate: var(--turn); transform-origin: 100% 100%; outline: 0; }
.pad svg { width: 26px; height: 26px; translate: 2px 2px; rotate: calc(-1 * var(--turn)); stroke-width: 2; }
.pad .up { --turn: 45deg; }
.pad .right { --turn: 135deg; }
.pad .down { --turn: 225deg; }
.pad .left { --turn: 315deg; }
.pad button:not(.enter):focus-visible { background: var(--tint); box-shadow: inset 0 0 0 2px var(--accent-ink); }
.pad .enter {
  z-index: 1;
  inset: 30%;
  width: auto;
  height: auto;
  border-radius: 50%;
  background: var(--paper);
  box-shadow: 0 0 0 1px var(--edge), 0 3px 8px var(--shade);
  font-weight: 500;
}
@media (hover: hover) {
  :is(.chips button, .round, select, .pad button):enabled:hover, .side:enabled:hover .cap { background: var(--edge); }
}
.card:not(.asleep) :is(.chips, .row) > [aria-pressed=true],
.card .side:is(.held, [aria-pressed=true]):enabled .cap,
.card .held:enabled:not(.side) { background: var(--tint); color: var(--accent-ink); }
.chips [aria-pressed=true] { box-shadow: inset 0 0 0 1px color-mix(in srgb, var(--accent) 45%, transparent); }

/* Drawers, sliders and switches */
details, footer:has(p:not([hidden])) { border-top: 1px solid var(--edge); }
summary { display: flex; align-items: center; gap: 10px; height: 48px; padding: 0 4px; border-radius: 8px; font-weight: 500; }
summary::-webkit-details-marker { display: none; }
summary svg { width: 20px; height: 20px; color: var(--quiet); }
[open] summary svg:last-child { rotate: 180deg; }
details > div { padding: 0 4px 10px; }
details .row:has(.round) { min-height: 50px; }
details .menus { margin-bottom: 6px; }
.remote .row:not(.slider) { padding-inline-start: 4px; }
.slider .name { flex: 0 0 30%; overflow-wrap: anywhere; hyphens: auto; }
.track { flex: 1; min-width: 0; touch-action: pan-y pinch-zoom; }
.track:has([aria-disabled=false]) { cursor: pointer; }
/* Pointers go to the track, where drag.js reads them. */
.slider input { --thumb: var(--fill); display: block; width: 100%; height: 44px; appearance: none; pointer-events: none; }
.slider input.unknown { --thumb: color-mix(in srgb, var(--quiet) 70%, var(--paper)); --fill: var(--edge); }
.slider input::-webkit-slider-runnable-track { ${TRACK} }
.slider input::-moz-range-track { ${TRACK} }
.slider input::-webkit-slider-thumb { ${THUMB} margin-top: -6px; }
.slider input::-moz-range-thumb { ${THUMB} }
.number { min-width: 2.1em; color: var(--quiet); font-variant-numeric: tabular-nums; text-align: end; }
.knob { flex: none; width: 40px; height: 24px; padding: 4px; border-radius: 12px; background: var(--edge); }
.knob::after { content: ""; display: block; width: 16px; height: 16px; border-radius: 50%; background: var(--quiet); transition: translate .15s; }
.unknown .knob::after { background: none; box-shadow: inset 0 0 0 2px var(--quiet); translate: 8px; }
[aria-checked=true] .knob { background: var(--fill); }
[aria-checked=true] .knob::after { background: var(--paper); translate: 16px; }

footer { display: flex; flex-wrap: wrap; gap: 6px 18px; color: var(--quiet); font-size: .93em; }
footer:has(p:not([hidden])) { padding: 14px 4px 8px; }
footer p { display: flex; align-items: center; gap: 6px; }
footer svg { width: 16px; height: 16px; }
footer b { color: var(--ink); font-weight: 500; }

/* Too narrow for keys beside a pad that fingers can hit, so they go below it. */
@container (max-width: 329px) {
  .keypad { grid-template: auto auto / repeat(4, 1fr); row-gap: 12px; }
  .pad { grid-area: 1 / 1 / 2 / 5; max-width: 196px; }
  .keypad .side:nth-of-type(n) { align-self: start; }
}
@container (min-width: 660px) {
  .card { padding: 20px 24px 10px; }
  .card:not(.asleep) .body:has(.remote + .drawers) { grid-template-columns: repeat(2, minmax(0, 1fr)); gap: 32px; }
  .remote { padding-bottom: 18px; }
  .keypad { grid-template-columns: minmax(56px, 1fr) minmax(0, 240px) minmax(56px, 1fr); max-width: 440px; }
  .asleep .remote { width: 50%; margin-inline: auto; }
  details:first-child { border-top: 0; }
}
@media (prefers-reduced-motion: reduce) {
  *, ::after { animation: none !important; transition: none !important; }
}
@media (forced-colors: active) {
  button, select, .cap, .knob, .knob::after { border: 1px solid; }
  [aria-pressed=true] { outline: 2px solid Highlight; }
  .slider input { appearance: auto; forced-color-adjust: none; }
}
`;
