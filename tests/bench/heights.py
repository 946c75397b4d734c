"""What tests/bench/heights.c does, from Python: the same arguments and the same output."""
import sys
import time

import orogen

seed, side, threads = map(int, sys.argv[1:])
start = time.perf_counter()
world = orogen.open(preset="default", seed=seed, threads=threads)
heights = world.heights(-side // 2, -side // 2, side, side)
print(time.perf_counter() - start, heights.sum(dtype="int64"))
