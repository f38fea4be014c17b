"""Prints some commands' median times, their ratios to the first, and their peak memory: race.py ROUNDS COMMAND...

The commands take turns, so that a slow spell of the machine falls on all of them.
"""
import os
import shlex
import statistics
import subprocess
import sys
import time


def run(command):
    start = time.perf_counter()
    process = subprocess.Popen(shlex.split(command), stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        sys.exit(f"failed: {command}")
    return time.perf_counter() - start, usage.ru_maxrss * 1024 / 1e6


commands = sys.argv[2:]
rounds = [[run(command) for command in commands] for _ in range(int(sys.argv[1]))]
first = statistics.median(turns[0][0] for turns in rounds)
for command, runs in zip(commands, zip(*rounds)):
    seconds = statistics.median(seconds for seconds, _ in runs)
    megabytes = max(megabytes for _, megabytes in runs)
    print(f"{seconds:6.2f} s {seconds / first:5.2f} x {megabytes:5.0f} MB  {command}")
print()
