import assert from "node:assert/strict";
import { test } from "node:test";

import { Control, fire, useFakeClock } from "./page.js";
import { onDrag } from "../../custom_components/sony_display/card/www/drag.js";

useFakeClock();

/** Go down at 29 px on a track, move by each step, and list what the slider is told. */
function drag(steps, { end = "pointerup", thumb = 0.5, direction = "ltr", ...pointer } = {}) {
  const track = Object.assign(new Control(), { direction });
  const told = [];
  onDrag(track, {
    grab: () => thumb,
    move: (share) => told.push(Math.round(share * 100)),
    drop: (isLifted) => told.push(isLifted ? "send" : "revert"),
  });
  fire(track, "pointerdown", { clientX: 29, ...pointer });
  for (const [x, y] of steps) fire(track, "pointermove", { clientX: 29 + x, clientY: y });
  fire(track, end, { isPrimary: end !== "pointerdown" });
  return told;
}

test("a finger moves the thumb from where it is", () => {
  assert.deepEqual(drag([[5, 0], [20, 2], [30, 25]]), [70, 80, "send"]);
  assert.deepEqual(drag([[20, 0]], { direction: "rtl" }), [30, "send"]);
});

test("a tap, a swipe and a slanted swipe leave it alone", () => {
  assert.deepEqual(drag([[3, 1]]), []);
  assert.deepEqual(drag([[0, 20], [90, 20]]), []);
  assert.deepEqual(drag([[12, 10], [60, 10]]), []);
});

test("a swipe that starts sideways and curves away puts it back", () => {
  assert.deepEqual(drag([[12, 0], [12, 25]]), [62, "revert"]);
  assert.deepEqual(drag([[20, 5], [88, 45], [88, 0]]), [70, "revert"]);
});

test("a scroll or a second finger puts it back", () => {
  for (const end of ["pointercancel", "pointerdown"]) {
    assert.deepEqual(drag([[20, 0]], { end }), [70, "revert"]);
  }
});

test("a mouse takes the thumb to where it points", () => {
  assert.deepEqual(drag([], { pointerType: "mouse" }), [20, "send"]);
  assert.deepEqual(drag([[5, 50]], { pointerType: "mouse" }), [20, 25, "send"]);
});

test("a disabled slider and the right mouse button do nothing", () => {
  assert.deepEqual(drag([[20, 0]], { thumb: null }), []);
  assert.deepEqual(drag([[20, 0]], { pointerType: "mouse", button: 2 }), []);
});
