import assert from "node:assert/strict";
import { test } from "node:test";

import { Control, fire, useFakeClock, wait } from "./page.js";
import { onPress } from "../../custom_components/sony_display/card/www/press.js";

useFakeClock();

function newKey({ repeats = true, answer = true } = {}) {
  const key = Object.assign(new Control(), { sent: 0 });
  const send = async () => {
    key.sent += 1;
    return answer;
  };
  onPress(key, send, { repeats });
  return key;
}

for (const repeats of [true, false]) {
  for (const [touched, clicks] of [[50, true], [400, true], [500, false]]) {
    test(`a tap of ${touched} ms sends once, at its end (repeats: ${repeats})`, async () => {
      const key = newKey({ repeats });
      fire(key, "pointerdown");
      await wait(touched);
      assert.equal(key.sent, 0);
      fire(key, "pointerup");
      if (clicks) fire(key, "click");
      assert.equal(key.sent, 1);
      await wait(2000);
      assert.equal(key.sent, 1);
    });
  }
}

const INTERRUPTIONS = {
  "scrolls": (key) => fire(key, "pointercancel"),
  "creeps away": (key) => fire(key, "pointermove", { clientY: 11 }),
  "is joined by a second": (key) => fire(key, "pointerdown", { isPrimary: false }),
};
for (const [what, interrupt] of Object.entries(INTERRUPTIONS)) {
  test(`a finger that rests and then ${what} sends nothing`, async () => {
    const key = newKey();
    fire(key, "pointerdown");
    await wait(500);
    interrupt(key);
    await wait(2000);
    fire(key, "pointerup");
    assert.equal(key.sent, 0);
  });
}

test("a finger that stops a gliding page sends nothing, however long it stays", async () => {
  const key = newKey();
  fire(window, "scroll");
  await wait(20);
  fire(key, "pointerdown");
  await wait(2000);
  fire(key, "pointerup");
  assert.equal(key.sent, 0);
});

test("a still finger repeats until it lifts", async () => {
  const key = newKey();
  fire(key, "pointerdown");
  fire(key, "pointermove", { clientX: 4 });
  await wait(1000);
  fire(key, "pointerup");
  fire(key, "click");
  await wait(1000);
  assert.equal(key.sent, 4);
});

const SENT_ONCE = {
  "does not repeat": { repeats: false },
  "is refused": { answer: false },
  "gets no answer": { answer: new Promise(() => {}) },
};
for (const [what, options] of Object.entries(SENT_ONCE)) {
  test(`a held key that ${what} is sent once`, async () => {
    const key = newKey(options);
    fire(key, "pointerdown");
    await wait(3000);
    fire(key, "pointerup");
    assert.equal(key.sent, 1);
  });
}

test("a mouse sends as it goes down, and not again with its click", () => {
  const key = newKey();
  fire(key, "pointerdown", { pointerType: "mouse" });
  assert.equal(key.sent, 1);
  fire(key, "pointerup");
  fire(key, "click");
  assert.equal(key.sent, 1);
});

test("a screen reader's click counts after a press that ended with no click", async () => {
  const key = newKey({ repeats: false });
  fire(key, "pointerdown");
  await wait(1000);
  fire(key, "pointerup");
  await wait(1000);
  fire(key, "click");
  assert.equal(key.sent, 2);
});

test("a disabled key sends nothing", async () => {
  const key = Object.assign(newKey(), { disabled: true });
  fire(key, "pointerdown");
  await wait(1000);
  fire(key, "pointerup");
  fire(key, "click");
  fire(key, "keydown", { key: "Enter" });
  assert.equal(key.sent, 0);
});
