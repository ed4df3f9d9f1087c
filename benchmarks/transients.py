"""The transient solver beside rthym-moc (C++), both with steady friction, and against a laboratory trace.

A time is that of a whole call, set-up and result included, and is the best of nine taken in turn.
"""

import os
import subprocess
import sys
import tempfile
import time
from functools import partial
from pathlib import Path

import hydrokit as hk
from tests import transient_references as case

FIRST_CALL = """
import sys, time
{}
import hydrokit as hk
def timed(duration):
    start = time.perf_counter()
    hk.valve_closure(hk.Pipe(1200, 0.3, "steel"), 1200, 200, 0.07, 0, duration, 100)
    return time.perf_counter() - start
print(timed(1), 100 * 2000 / timed(20))
"""


def ours(duration, reaches):
    return hk.valve_closure(case.PIPE, case.WAVE_SPEED, case.LEVEL, case.FLOW, 0, duration, reaches).head


def seconds(function):
    start = time.process_time()
    function()
    return time.process_time() - start


def fresh_process(cache, preamble=""):
    command, environment = [sys.executable, "-c", FIRST_CALL.format(preamble)], {"NUMBA_CACHE_DIR": cache}
    return [float(word) for word in subprocess.check_output(command, env=os.environ | environment).split()]


def main():
    for reaches, duration in (100, 500), (1000, 20):
        solvers = partial(ours, duration, reaches), partial(case.rthym_closure(reaches), duration)
        peaks = [solve().max() - case.LEVEL for solve in solvers]
        times = [
            min(each) for each in zip(*([seconds(solve) for solve in solvers] for _ in range(9)), strict=True)
        ]
        work = reaches * reaches * duration * case.WAVE_SPEED / case.PIPE.length / 1e6
        print(
            f"{reaches:5} reaches: {work / times[0]:.0f} M node-steps/s, rthym-moc {work / times[1]:.0f} M: "
            f"{times[1] / times[0]:.1f} times as fast; surge {peaks[0]:.2f} m against {peaks[1]:.2f} m"
        )
    with tempfile.TemporaryDirectory() as cache:
        print(f"first call ever, which compiles: {fresh_process(cache)[0]:.1f} s")
        print(f"first call of a later session:   {fresh_process(cache)[0]:.1f} s")
        plain = fresh_process(cache, "sys.modules['numba'] = None")[1]
        print(f"without numba: {plain / 1e6:.2f} M node-steps/s")

    trace = Path(os.environ.get("HYDROKIT_OUTSIDE", "outside"), "hammer", "adelaide_severe_valve_trace.csv")
    if not trace.exists():
        print("No laboratory trace: set HYDROKIT_OUTSIDE to the folder of public data.")
        return
    for reaches in 16, 32, 50, 128, 512:
        for name, (measured, found) in case.laboratory(trace, reaches).items():
            print(
                f"{reaches:5} reaches, {name}: {found:.4g} against {measured:.4g}, {found / measured - 1:+.1%}"
            )


if __name__ == "__main__":
    main()
