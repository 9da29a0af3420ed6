"""No job, command or outage harms another, however they meet.

An example is an evening of episodes. In each, a job runs while other steps befall it;
then all calms down, and the rules are held against the projector's whole memory.

These variables narrow or widen the search. Lists are separated by commas.

    JOB_RULES=1,5             The rules to hold.
    JOB_STEPS=save,slide      The kinds of step, from `KINDS`. `-crash` leaves one out.
    JOB_EXAMPLES=500          The examples on each wire.
    JOB_EPISODES=2            The most episodes in an example. It is usually 3.
    JOB_SEED=7                Other examples than the usual ones.
    JOB_SHRINK=1              Shorten a failing example, which may take minutes.
    JOB_KEEP_GOING=1          Print each failing example, and fail only at the end.
    JOB_REPLAY='[Plan(...)]'  Play only this example, as a failure printed it.
"""

import ast
from copy import deepcopy
import logging
import os
import time

from hypothesis import Phase, given, seed, strategies as st
from hypothesis.internal.conjecture.engine import ConjectureRunner
import pytest

from custom_components.sony_display.protocol import models
from tests.support.properties import examples
from tests.support.user import add_by_address, add_by_port, call

from .episode import JOBS
from .evening import Evening, Plan
from .home import Home, quick_starts
from .wires import WIRES, calibrate, shortened

_INPUT, _MODE = st.integers(0, 1), st.sampled_from([0, 1, -1])
# All modes and inputs, one mode, or the newest.
_SNAPSHOT = st.sampled_from([0, 1, -1])
_MOSTLY = st.sampled_from([True, True, False])
KINDS = {
    "save": (_MOSTLY, _MOSTLY),
    "restore": (_SNAPSHOT,),
    "compare": (_SNAPSHOT,),
    "undo": (),
    "slide": (),
    "mode": (_MODE,),
    "source": (_INPUT,),
    "apply": (),
    "scene": (_MODE,),
    "key": (),
    "automation": (),
    "remote_mode": (_MODE,),
    "remote_input": (_INPUT,),
    "remote_temperature": (st.integers(0, 2),),
    "lens": (),
    "signal": (_INPUT,),
    "off": (),
    "on": (),
    "power": (),
    "outage": (),
    "cancel": (),
    "reload": (),
    "restart": (),
    "crash": (),
}
# What is worth doing just before a job.
FIRST = {
    "automation",
    "lens",
    "signal",
    "remote_mode",
    "remote_input",
    "slide",
    "source",
}
ONLY_FIRST = {"lens"}
# About as many writes as a save of everything makes, and a restore of everything.
SHORT_JOB, LONG_JOB = 8, 42
WEIGHTS = {"restore": 3, "save": 2, "remote_mode": 2, "remote_input": 2, "outage": 2}


def _listed(variable, everything):
    words = os.environ.get(variable, "").replace(",", " ").split()
    assert {word.removeprefix("-") for word in words} <= set(everything), variable
    wanted = [word for word in words if word in everything] or everything
    return [word for word in wanted if f"-{word}" not in words]


RULES = set(map(int, _listed("JOB_RULES", list("123456"))))
STEPS = _listed("JOB_STEPS", list(KINDS))
EXAMPLES = int(os.environ.get("JOB_EXAMPLES", "4"))
EPISODES = int(os.environ.get("JOB_EPISODES", "3"))
SEED = int(os.environ.get("JOB_SEED", "0"))
KEEPS_GOING = bool(os.environ.get("JOB_KEEP_GOING"))
PHASES = [Phase.generate, *([Phase.shrink] if os.environ.get("JOB_SHRINK") else [])]


def evenings():
    def steps(kinds):
        weighted = [kind for kind in kinds for _ in range(WEIGHTS.get(kind, 1))]
        return st.sampled_from(weighted).flatmap(
            lambda kind: st.tuples(st.just(kind), *KINDS[kind])
        )

    first = [kind for kind in STEPS if kind in FIRST]
    jobs = [kind for kind in STEPS if kind in JOBS] or JOBS
    others = [kind for kind in STEPS if kind not in {*JOBS, *ONLY_FIRST}]
    # Mostly anything but a second job, as one job alone is judged most strictly.
    later = steps(others * 4 + list(jobs))
    requests = st.sampled_from(range(13))
    soon = st.tuples(st.sampled_from([0, 0, 1, 2, 3, 5, 8]), requests, later)

    @st.composite
    def plan(draw):
        before = draw(st.lists(steps(first), max_size=1)) if first else []
        job = draw(steps(jobs))
        # The first step has to come while the job runs, or it would test little.
        is_long = job[0] in {"restore", "undo"} and job[1:] != (1,) and draw(_MOSTLY)
        writes = st.sampled_from(range(LONG_JOB if is_long else SHORT_JOB))
        meanwhile = [draw(st.tuples(writes, requests, later))]
        meanwhile += draw(st.just([]) | st.lists(soon, max_size=3))
        return Plan(before, job, meanwhile, draw(_MOSTLY))

    return st.lists(plan(), min_size=1, max_size=EPISODES)


def parse(text):
    """Return the plans of a printed example."""
    return [
        Plan(**{each.arg: ast.literal_eval(each.value) for each in plan.keywords})
        for plan in ast.parse(text.strip(), mode="eval").body.elts
    ]


async def prepare(hass, wire, device, storage):
    """Return an entry, and a disk that has two snapshots of an older calibration."""
    async with wire.create(device) as projector:
        calibrate(wire, projector, 1)
        if wire.model:
            entry = await add_by_port(hass, device, model=wire.model)
        else:
            entry = await add_by_address(hass, projector.host)
        everything = {"all_picture_modes": True, "all_inputs": True}
        await call(hass, entry, "save_snapshot", name="all", **everything)
        projector.set(wire.items["input"], wire.raw("input", wire.inputs[0]))
        projector.set(wire.items[wire.mode_key], wire.raw(wire.mode_key, wire.modes[0]))
        await call(hass, entry, "save_snapshot", name="one")
        assert await hass.config_entries.async_unload(entry.entry_id)
    return entry, {k: deepcopy(v) for k, v in storage.items() if "snapshots" in k}


async def spend_evening(wire, device, home, plans):
    async with wire.create(device) as projector:
        calibrate(wire, projector, 0)
        evening = Evening(wire, projector, home, RULES)
        try:
            await evening.begin()
            for plan in plans:
                await evening.play(plan)
        finally:
            await evening.end()


@pytest.fixture(autouse=True)
def quiet_log():
    """The log would bury a failure's steps, and keep each Home Assistant in memory."""
    logging.disable(logging.WARNING if os.environ.get("JOB_REPLAY") else logging.ERROR)
    yield
    logging.disable(logging.NOTSET)


@pytest.fixture(autouse=True)
def short_tables(monkeypatch):
    monkeypatch.setattr(models, "MODELS", tuple(map(shortened, models.MODELS)))
    build = models.adcp.build_model
    monkeypatch.setattr(models.adcp, "build_model", lambda *a: shortened(build(*a)))


@pytest.fixture(autouse=True)
def fresh_examples(monkeypatch):
    """Hypothesis would spend most examples on near copies of earlier ones."""
    monkeypatch.setattr(ConjectureRunner, "generate_mutations_from", lambda *_: None)


@pytest.mark.parametrize("name", WIRES)
def test_the_rules_hold_on_any_evening(hass, hass_storage, clock, device, name):
    # Hypothesis cannot await, so each example runs the loop itself.
    wire, loop, unhandled, played, failed = WIRES[name], hass.loop, [], [], []
    entry, stored = loop.run_until_complete(prepare(hass, wire, device, hass_storage))
    loop.set_exception_handler(lambda _, context: unhandled.append(context))
    # Both ends of the wire are in this thread, so no bytes are ever under way.
    clock.grace = 0

    def play(plans):
        played.append(len(plans))
        unhandled.clear()
        home = Home(wire, entry, hass_storage)
        home.put_on_disk(stored)
        try:
            loop.run_until_complete(spend_evening(wire, device, home, plans))
            assert not unhandled, f"Nobody handled {unhandled}"
        except Exception as error:
            replay = f'JOB_REPLAY="{plans}"'
            if not KEEPS_GOING:
                error.add_note(f"Example {len(played)}: {replay}")
                raise
            failed.append(replay)
            complaint = repr(error).partition("\\n")[0]
            print(f"\n{name}, example {len(played)}: {complaint}\n{replay}", flush=True)

    if replay := os.environ.get("JOB_REPLAY"):
        with quick_starts(loop):
            play(parse(replay))
        return
    search = examples(EXAMPLES, phases=PHASES, report_multiple_bugs=False)
    began = time.monotonic()
    with quick_starts(loop):
        seed(f"{name} {SEED}")(search(given(evenings())(play)))()
    rate = len(played) / (time.monotonic() - began)
    print(
        f"\n{name}: {len(played)} examples, {sum(played)} episodes, {rate:.1f} a second"
    )
    assert not failed, "\n".join([f"{len(failed)} examples failed:", *failed])
