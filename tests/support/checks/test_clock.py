"""The fake clock that the other tests rely on."""

import asyncio
from datetime import timedelta
import os
import threading
import time
import tty

import pytest

from homeassistant.core import callback
from homeassistant.helpers.event import async_track_time_interval
from tests.support.clock import fake_clock, until


@pytest.fixture
async def clock():
    with fake_clock() as clock:
        yield clock


async def test_a_sleep_takes_exactly_its_time(clock):
    await asyncio.sleep(7 * 86400)
    assert clock.elapsed == 7 * 86400


async def test_time_stands_still_during_an_executor_job(clock):
    async with asyncio.timeout(0.001):
        await asyncio.to_thread(time.sleep, 0.05)
    assert clock.elapsed == 0


async def test_a_reply_over_tcp_beats_the_timeout(clock, socket_enabled):
    async def echo_slowly(reader, writer):
        while data := await reader.read(1):
            await asyncio.sleep(2)
            writer.write(data)
        writer.close()

    async with await asyncio.start_server(echo_slowly, "127.0.0.1") as server:
        reader, writer = await asyncio.open_connection(*server.sockets[0].getsockname())
        for _ in range(200):
            writer.write(b"x")
            assert await asyncio.wait_for(reader.read(1), 2.001) == b"x"
        with pytest.raises(TimeoutError):
            await asyncio.wait_for(reader.read(1), 30)
        writer.close()
    assert clock.elapsed == pytest.approx(430)


async def test_bytes_cross_a_pty_before_time_moves(clock):
    loop = asyncio.get_running_loop()
    near, far = os.openpty()
    tty.setraw(far)
    received = asyncio.Queue()
    loop.add_reader(far, lambda: os.write(far, os.read(far, 1)))
    loop.add_reader(near, lambda: received.put_nowait(os.read(near, 1)))
    for _ in range(500):
        os.write(near, b"x")
        assert await asyncio.wait_for(received.get(), 1) == b"x"
    for end in (near, far):
        loop.remove_reader(end)
        os.close(end)
    assert clock.elapsed == 0


async def test_the_grace_lets_a_thread_answer(clock):
    loop = asyncio.get_running_loop()
    reading, writing = os.pipe()
    answered = asyncio.Event()
    loop.add_reader(reading, answered.set)
    thread = threading.Timer(0.02, os.write, (writing, b"x"))
    clock.grace = 60
    thread.start()
    await asyncio.wait_for(answered.wait(), 1)
    thread.join()
    loop.remove_reader(reading)
    os.close(reading)
    os.close(writing)
    assert clock.elapsed == 0


@pytest.mark.parametrize("within", [45, 60])
async def test_until_returns_when_the_condition_comes_true(clock, within):
    events = []
    asyncio.get_running_loop().call_later(45, events.append, "warm")
    await until(lambda: events, within=within)
    assert clock.elapsed == 45


async def test_until_quotes_the_condition_that_stayed_false(clock):
    power = "off"
    with pytest.raises(AssertionError, match=r'after 5 s: .*power == "on"'):
        await until(lambda: power == "on", within=5)
    assert clock.elapsed == 5


async def test_until_raises_the_conditions_error(clock):
    with pytest.raises(KeyError, match="power"):
        await until(lambda: {}["power"])


async def test_home_assistant_runs_on_the_clock(hass, clock):
    ticks = []
    stop = async_track_time_interval(
        hass, callback(lambda _: ticks.append(clock.elapsed)), timedelta(seconds=100)
    )
    hass.async_create_task(asyncio.sleep(250))
    await hass.async_block_till_done()
    stop()
    assert ticks == [100, 200]


async def test_real_time_goes_on_from_the_fake_time():
    loop = asyncio.get_running_loop()
    with fake_clock():
        await asyncio.sleep(3600)
        end = loop.time()
        with pytest.raises(RuntimeError, match="already"), fake_clock():
            pass
    await until(lambda: loop.time() > end + 0.02)
