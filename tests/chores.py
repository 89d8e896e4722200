"""Tasks for worker processes, which must be able to import them."""

import os
import time

PREPARED = []


def square(number):
    print("The kernel prints too.")
    return number**2


def die_on_three(number):
    if number == 3:
        os._exit(139)
    return number


def hang_on_three(number):
    while number == 3:
        time.sleep(1)
    return number


def lack_libgl(_):
    raise ImportError("libGL.so.1: cannot open shared object file: No such file or directory")


def volume(shape):
    from liftcad.solids import solid

    return solid(shape).Volume()


def prepare():
    PREPARED.append(True)


def times_prepared(_):
    from liftcad.workers.serve import report_progress

    report_progress("Counting", 1, 1)
    return len(PREPARED)


def hang_in_c(_):
    """Hold the interpreter's lock for hours, as a call to the kernel can."""
    times_prepared(0)
    sum(range(10**15))


def wait_for(path):
    while not path.exists():
        time.sleep(0.01)
