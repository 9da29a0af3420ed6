"""Real touch input, which the browser turns into scrolls, taps and pointer events."""

import asyncio
import json

from .frontend import eventually

# Puts an element in the middle of the screen, and waits until that has been drawn.
CENTRE = """async (element) => {
  element.scrollIntoView({ block: "center", behavior: "instant" });
  await new Promise((done) => setTimeout(done, 120));
  await new Promise(requestAnimationFrame);
}"""
STEPS = 4


class Finger:
    """A finger on a page. `actions` lists what the page has asked for since."""

    def __init__(self, page, session):
        self.page = page
        self.actions = []
        self._session = session
        self._point = None
        page.on("websocket", lambda socket: socket.on("framesent", self._note))

    @classmethod
    async def on(cls, page):
        return cls(page, await page.context.new_cdp_session(page))

    def _note(self, frame):
        if (sent := json.loads(frame))["type"] == "call_service":
            self.actions.append((sent["service"], *sent["service_data"].values()))

    async def expect_actions(self, *expected):
        """Assert what was asked for, and start the list anew."""

        async def actions():
            return self.actions

        await eventually(actions, list(expected))
        self.actions.clear()

    async def _send(self, kind, *points):
        event = {"type": kind, "touchPoints": points}
        await self._session.send("Input.dispatchTouchEvent", event)

    async def _point_on(self, control, across=0.5):
        await control.evaluate(CENTRE)
        box = await control.bounding_box()
        x, y = box["x"] + box["width"] * across, box["y"] + box["height"] / 2
        return {"x": x, "y": y, "id": 0}

    async def down(self, control, across=0.5):
        """Land on a control, at a share of its width."""
        self._point = await self._point_on(control, across)
        await self._send("touchStart", self._point)

    async def add_another(self):
        other = {"x": self._point["x"] + 30, "y": self._point["y"], "id": 1}
        await self._send("touchStart", self._point, other)

    async def move(self, x=0, y=0):
        for _ in range(STEPS):
            self._point["x"] += x / STEPS
            self._point["y"] += y / STEPS
            await self._send("touchMove", self._point)

    async def lift(self):
        await self._send("touchEnd")

    async def tap(self, control, across=0.5):
        await self.down(control, across)
        await self.lift()

    async def double_tap(self, control, pause=0.0, beside=None):
        """The second tap lands in the same place, or on a control `beside` it."""
        second = await self._point_on(beside or control)
        await self.tap(control)
        await asyncio.sleep(pause)
        await self._send("touchStart", second)
        await self.lift()

    async def swipe(self, control, across=0.5):
        """Swipe from a control, in a direction with room, and see the page scroll."""
        await self.down(control, across)
        before = await self.page.evaluate("scrollY")
        await self.move(y=60 if before > 20 else -60)

        async def has_scrolled():
            return await self.page.evaluate("scrollY") != before

        await eventually(has_scrolled, True)
        # A finger that has stopped leaves no glide, which would swallow the next touch.
        await asyncio.sleep(0.1)
        await self.lift()
