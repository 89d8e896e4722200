"""A sheave that logs each sizing to the file in its name, and misbehaves at some `bends`."""

import os
import signal
import time
from pathlib import Path

import liftcad
from liftcad.devices.components import sheave

CRASHES, RAISES, KILLED_ONCE, WAITS, KILLS_ITS_PARENT_ONCE = 41, 42, 43, 44, 45


def size(requirements):
    log, bends = Path(requirements.name), requirements.bends
    first_time = bends not in sizings(log)
    with log.open("a") as file:
        print(bends, file=file)
    if bends == KILLS_ITS_PARENT_ONCE and first_time:
        os.kill(os.getppid(), signal.SIGKILL)
    if bends == CRASHES or (bends in (KILLED_ONCE, KILLS_ITS_PARENT_ONCE) and first_time):
        os.kill(os.getpid(), signal.SIGKILL)
    if bends == RAISES:
        raise ZeroDivisionError("a slip")
    parent = os.getppid()
    while bends == WAITS and first_time and os.getppid() == parent:
        time.sleep(0.05)
    return sheave.size(requirements)


def sizings(log):
    return [int(each) for each in log.read_text().split()] if log.exists() else []


class Fragile(liftcad.Sheave, sizer=size):
    pass


def fragile(log):
    return Fragile(name=str(log), rope_force_n=25_000)
