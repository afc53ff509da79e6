"""Gives a generated P10 CINE the codes that a camera writes, which include both of a merged pair.

    repack.py FILE dark       codes about 80, with noise of 3
    repack.py FILE REAL.cine  the first picture of a real P10 file, repeated to fill each frame
"""

import struct
import sys

import numpy


def pictures(file):
    """The offset and size of each picture's bytes."""
    count, _, _, table = struct.unpack_from("<4I", file, 20)
    for offset in struct.unpack_from(f"<{count}q", file, table):
        start = offset + struct.unpack_from("<I", file, offset)[0]
        yield start, struct.unpack_from("<I", file, start - 4)[0]


def dark(size, seed):
    codes = numpy.random.default_rng(seed).normal(80, 3, (size // 5, 4)).round().astype(numpy.uint64)
    words = (codes << numpy.array([30, 20, 10, 0], numpy.uint64)).sum(axis=1).astype(">u8")
    return words.view(numpy.uint8).reshape(-1, 8)[:, 3:].ravel()


def real(size, path):
    file = numpy.memmap(path, mode="r")
    start, length = next(pictures(file))
    return numpy.resize(file[start : start + length], size)


target = numpy.memmap(sys.argv[1], mode="r+")
for number, (start, size) in enumerate(pictures(target)):
    target[start : start + size] = dark(size, number) if sys.argv[2] == "dark" else real(size, sys.argv[2])
target.flush()
