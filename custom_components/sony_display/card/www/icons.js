// Line icons, each one path on a grid of 24 by 24.

const SVG = "http://www.w3.org/2000/svg";
const FRAME = "M5 5h14a2 2 0 0 1 2 2v10a2 2 0 0 1-2 2H5a2 2 0 0 1-2-2V7a2 2 0 0 1 2-2z";
const SPEAKER = "M4 9.5v5h3.5l4.5 4v-13l-4.5 4z";

const PATHS = {
  aspect: `${FRAME}M7 12V9h3M17 12v3h-3`,
  blank: `${FRAME}M4 21 20 3`,
  down: "m6 9 6 6 6-6",
  fault: "M12 4 2.5 20h19zM12 10v4.5M12 17.2v.1",
  freeze: `${FRAME}M10 9.5v5M14 9.5v5`,
  hours: "M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18zM12 7.5V12l3 2",
  input: "M7 8V7a2 2 0 0 1 2-2h10a2 2 0 0 1 2 2v10a2 2 0 0 1-2 2H9a2 2 0 0 1-2-2v-1M3 12h12M12 9l3 3-3 3",
  left: "m15 6-6 6 6 6",
  lens: "M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18zM12 8a4 4 0 1 0 0 8 4 4 0 0 0 0-8z",
  menu: "M5 7h14M5 12h14M5 17h14",
  minus: "M6 12h12",
  more: "M4 8h9M17 8h3M4 16h3M11 16h9M15 5.5v5M9 13.5v5",
  mute: `${SPEAKER}M16 9.5l5 5M21 9.5l-5 5`,
  picture: `${FRAME}M3.5 17l5-5 4 4 3-3 5 4.5M16 9v.1`,
  plus: "M6 12h12M12 6v12",
  power: "M12 3.5v8M7.2 6.5a7.5 7.5 0 1 0 9.6 0",
  right: "m9 6 6 6-6 6",
  up: "m6 15 6-6 6 6",
};

export function icon(name) {
  const svg = document.createElementNS(SVG, "svg");
  svg.setAttribute("viewBox", "0 0 24 24");
  svg.setAttribute("aria-hidden", "true");
  svg.appendChild(document.createElementNS(SVG, "path")).setAttribute("d", PATHS[name]);
  return svg;
}
