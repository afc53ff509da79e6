#!/usr/bin/python3
"""Scores `--center` and `--best` on simulated captures whose blur and position are known.

    nights.py FOLDER SEED COUNT JUPITER.ser [COMMAND...]

makes COUNT captures in FOLDER, unless they are there, and prints a line for each and the totals. JUPITER.ser is a
real capture of 8 bits. It needs NumPy, SciPy and scikit-image, whose photographs serve as surfaces.
"""
import json
import pathlib
import struct
import subprocess
import sys

import numpy as np
import skimage.data
from scipy import ndimage

FRAMES = 64
SCENES = ("jupiter", "moon", "rings", "sun", "moons", "limb", "double", "full-moon", "crescent", "station", "saturated", "stars")
SURFACES = ("moon", "sun", "limb", "stars")
SNRS = (3, 100, 5, 30, 10)


def read_ser(path):
    data = pathlib.Path(path).read_bytes()
    width, height, depth, count = struct.unpack("<4i", data[26:42])
    frames = np.frombuffer(data, "<u2" if depth > 8 else "u1", count * width * height, 178)
    return frames.reshape(count, height, width), np.frombuffer(data[178 + frames.nbytes:], "<i8")


def write_ser(path, frames, color):
    count, height, width = frames.shape
    stamps = 638_000_000_000_000_000 + 10_000_000 * np.arange(count)
    header = b"LUCAM-RECORDER" + struct.pack("<7i120x2q", 0, color, 0, width, height, 16, count, stamps[0], stamps[0])
    path.write_bytes(header + frames.astype("<u2").tobytes() + stamps.astype("<i8").tobytes())


def paint(scene, shape, rng, jupiter):
    """The scene on a grid twice as fine as the pixels, and which of it must stay whole."""
    y, x = (np.indices((2 * shape[0], 2 * shape[1])) - np.array(shape)[:, None, None]) / 2
    tilt = rng.uniform(-0.5, 0.5)
    u, v = x * np.cos(tilt) + y * np.sin(tilt), y * np.cos(tilt) - x * np.sin(tilt)

    def photo(picture, scale, centre=None):
        cy, cx = centre or rng.uniform(0.4, 0.6, 2) * picture.shape
        return ndimage.map_coordinates(picture / picture.max(), [cy + v / scale, cx + u / scale], order=1, mode="constant" if centre else "mirror")

    def disc(radius):
        squared = (u / radius) ** 2 + (v / radius / 0.94) ** 2
        return (squared < 1) * (0.5 + 0.5 * np.sqrt(np.maximum(0, 1 - squared))) * np.where(np.cos(10 * v / radius) < -0.3, 0.75, 1)

    def star(du, dv, radius=0.8):
        return 1.0 * (np.hypot(u - du, v - dv) < radius)

    radius = rng.uniform(14, 34)
    extra = 0
    if scene == "jupiter":
        light = np.maximum(0, ndimage.gaussian_filter(jupiter, 1.2) - np.median(jupiter) - 2)
        light = photo(light, rng.uniform(0.2, 0.7), ndimage.center_of_mass(light > light.max() / 4))
    elif scene == "moon":
        light = photo(skimage.data.moon() * 1.0, rng.uniform(0.6, 1.2)) ** 2
    elif scene == "full-moon":
        light = photo(skimage.data.moon() * 1.0, 0.4) ** 2 * (np.hypot(u, v) < 2.2 * radius)
    elif scene == "sun":
        light = 0.6 + 0.4 * photo(skimage.data.gravel() * 1.0, rng.uniform(0.5, 1))
    elif scene == "stars":
        light = photo(skimage.data.hubble_deep_field().mean(2), 0.6)
    elif scene == "limb":
        grain = photo(skimage.data.grass() * 1.0, 1)
        light = np.where(np.hypot(u, v - 1520) < 1500, 0.8 + 0.2 * grain, 0.35 * grain * np.exp(-(u * u + (v - 4) ** 2) / 400))
    elif scene == "rings":
        ring = np.hypot(u / 2.2, v / rng.uniform(0.3, 0.9)) / radius
        light = np.maximum(disc(radius), (abs(ring - 0.83) < 0.17) * rng.choice([0.15, 0.3, 0.7]))
    elif scene == "moons":
        light, extra = disc(radius), star(1.7 * radius, 3, 1.3) + star(-2.6 * radius, -2, 1.1)
    elif scene == "double":
        light = star(-radius, 0) + rng.uniform(0.4, 1) * star(radius, 0)
    elif scene == "crescent":
        light = 1.0 * (np.hypot(u, v) < radius) * (np.hypot(u / rng.uniform(0.3, 0.8), v) > radius) * (u > 0)
    elif scene == "station":
        a, b = abs(u) / radius, abs(v) / radius
        light = np.maximum((a < 0.15) * (b < 0.5), 0.4 * (abs(abs(a - 0.9) - 0.17) < 0.1) * (abs(b - 0.45) < 0.33))
    else:
        light = disc(radius)
    return light + extra, light > 0.1 * light.max()


def simulate(path, index, seed, jupiter):
    rng = np.random.default_rng([seed, index])
    scene, snr = SCENES[index % len(SCENES)], SNRS[(index + seed) % len(SNRS)]
    height, width, border = 2 * rng.integers(108, 130), 2 * rng.integers(120, 170), 48
    fine, body = paint(scene, (height + 2 * border, width + 2 * border), rng, jupiter)
    blurs = rng.uniform(0.8, 1.5) * rng.uniform(1, rng.uniform(2, 3.5), FRAMES)
    places = np.linspace(-1, 1, FRAMES)[:, None] * rng.uniform(-14, 14, 2) + rng.normal(0, rng.uniform(1, 3), (FRAMES, 2))
    halo, warp, flicker, mosaic = rng.uniform(0, 0.15), rng.uniform(0, 0.8), rng.choice([0, 0.03]), index // 2 % 3 == 0
    y, x = np.indices((height, width), float)
    spectrum = np.fft.rfft2(fine.reshape(height + 2 * border, 2, -1, 2).mean((1, 3)))
    frames = []
    for blur, (dy, dx) in zip(blurs, places):
        seen = [ndimage.fourier_gaussian(spectrum, blur * wide, width + 2 * border) for wide in (1, 4)]
        seen = np.fft.irfft2(ndimage.fourier_shift((1 - halo) * seen[0] + halo * seen[1], (dy % 1, dx % 1), width + 2 * border))
        phase = rng.uniform(0, 7, 2)
        at = [y + border - dy // 1 + warp * np.sin(x / 13 + phase[0]), x + border - dx // 1 + warp * np.sin(y / 13 + phase[1])]
        frames.append(ndimage.map_coordinates(seen, at, order=1) * (1 + flicker * rng.normal()))
    frames = 4000 * np.array(frames) / np.median(np.max(frames, (1, 2)))
    if scene == "sun":
        frames *= 1 + 0.03 * np.sin((x + y / 2) / 4)
    if scene == "crescent":
        frames = (frames + 12000) / (1 + 0.3 * ((x / width - 0.45) ** 2 + (y / width - 0.4) ** 2)) ** 2
    frames *= np.tile([[0.7, 1], [1, 0.5]], (height // 2, width // 2)) if mosaic else 1
    frames += 5000 + rng.normal(0, 4000 / snr, frames.shape)
    frames[:, rng.integers(0, height, 20), rng.integers(0, width, 20)] += 20000 * (index % 2)
    frames = np.clip(np.rint(frames), 0, 7000 if scene == "saturated" else 65535)
    write_ser(path, frames, 8 * mosaic)
    rows, columns = np.nonzero(body)
    truth = dict(scene=scene, snr=snr, blurs=blurs.tolist(), places=places.tolist(), plain=plain_gradient(frames, blurs))
    truth["body"] = [[side.min() / 2 - border, side.max() / 2 - border] for side in (rows, columns)]
    path.with_suffix(".json").write_text(json.dumps(truth))


def among_best(kept, blurs):
    return len(set(kept) & set(np.argsort(blurs)[: round(0.4 * FRAMES)]))


def plain_gradient(frames, blurs):
    """How many of the best quarter by a gradient are among the truly best 40%, at the Gaussian that does best."""
    counts = []
    for sigma in (1, 1.5, 2, 3, 4, 6):
        smooth = ndimage.gaussian_filter(frames.astype("f4"), (0, sigma, sigma))
        energy = sum((np.diff(smooth, axis=axis) ** 2).sum((1, 2)) for axis in (1, 2))
        light = (smooth - 5000).mean((1, 2))
        counts += [among_best(np.argsort(-score)[: FRAMES // 4], blurs) for score in (energy, energy / light**2)]
    return max(counts)


def convert(command, path, options):
    """The frames that are kept, where each was cut out, and their size."""
    out = path.with_name("out.ser")
    if subprocess.run([*command, "convert", "-q", "--force", *options, path, out], stderr=subprocess.DEVNULL).returncode:
        return [], np.zeros((1, 2)), (0, 0)
    (frames, stamps), (windows, kept) = read_ser(path), read_ser(out)
    kept = np.searchsorted(stamps, kept)
    corners = []
    for frame, window in zip(frames[kept], windows):
        same = np.ones(np.array(frame.shape) - window.shape + 1, bool)
        for y, x in zip(range(16), range(16)):
            same &= frame[y : y + same.shape[0], x : x + same.shape[1]] == window[y, x]
        corners.append(np.argwhere(same)[0])
    return kept, np.array(corners), windows.shape[1:]


def score(command, path):
    truth = json.loads(path.with_suffix(".json").read_text())
    surface = truth["scene"] in SURFACES
    center = ["--center", "surface" if surface else "auto"]
    kept, corners, size = convert(command, path, center)
    places = np.array(truth["places"])[kept] - corners if len(kept) else corners
    wander = np.ptp(places, axis=0).max() / 2
    body = np.array(truth["body"])
    whole = surface or ((places + body[:, 0] >= 0) & (places + body[:, 1] <= size)).all()
    best = among_best(convert(command, path, [*center, "--best", "25%"])[0], truth["blurs"])
    print(f"{path.stem:6} {truth['scene']:10} S/N {truth['snr']:3}: {FRAMES - len(kept):2} left out, {best:2} of 16 among the best "
          f"(gradient {truth['plain']:2}), steady to {wander:.1f}, {size[1]}x{size[0]}{'' if whole else ', CUT'}", flush=True)
    return [FRAMES - len(kept), best, truth["plain"], best < truth["plain"] - 1, wander > 2, not whole]


def main(folder, seed, count, jupiter, *command):
    scores = []
    for index in range(int(count)):
        path = pathlib.Path(folder, f"{seed}-{index}.ser")
        if not path.with_suffix(".json").exists():
            simulate(path, index, int(seed), read_ser(jupiter)[0][0] * 1.0)
        scores.append(score(command or ["./rawreel"], path))
    print("{} frames left out; {} among the best, against the gradient's {}. Captures: {} over one frame behind it, "
          "{} unsteady by over 2 pixels, {} cut".format(*np.sum(scores, 0)))


if __name__ == "__main__":
    main(*sys.argv[1:])
