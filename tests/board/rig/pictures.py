"""Test pictures, and what the filters should make of them, worked out on the CPU."""

import math
from functools import partial
from pathlib import Path
from typing import Callable

import numpy as np
from numpy.typing import NDArray

from rig import yuv

Picture = NDArray[np.float64]  # Rows, columns, then red, green and blue from 0 to 255.

SEPIA = np.array([[0.393, 0.769, 0.189], [0.349, 0.686, 0.168], [0.272, 0.534, 0.131]])


def from_ppm(file: bytes) -> Picture:
    _, size, _, pixels = file.split(b"\n", 3)
    width, height = map(int, size.split())
    return np.frombuffer(pixels, np.uint8).reshape(height, width, 3).astype(np.float64)


def from_framebuffer(memory: bytes, name: str, size: tuple[int, int], stride: int) -> Picture:
    """`name` is the DRM format's four letters."""
    word, shifts, widths = {"XR24": ("<u4", (16, 8, 0), (8, 8, 8)),
                            "AR24": ("<u4", (16, 8, 0), (8, 8, 8)),
                            "RG16": ("<u2", (11, 5, 0), (5, 6, 5))}[name]
    width, height = size
    pixels = np.frombuffer(memory[:stride * height], word).reshape(height, -1)[:, :width, None]
    largest = (1 << np.array(widths)) - 1
    return np.asarray((pixels >> np.array(shifts) & largest) * (255 / largest))


def write_ppm(path: Path, picture: Picture) -> None:
    height, width, _ = picture.shape
    path.write_bytes(b"P6\n%d %d\n255\n" % (width, height) + as_bytes(picture))


def as_bytes(levels: Picture) -> bytes:
    return bytes(np.rint(levels).astype(np.uint8).tobytes())


def as_xrgb(picture: Picture) -> bytes:
    """The unused byte is 0, which shows if it is taken for alpha."""
    return as_bytes(np.dstack([picture[..., ::-1], np.zeros(picture.shape[:2])]))


def as_rgba(picture: Picture) -> bytes:
    return as_bytes(np.dstack([picture, np.full(picture.shape[:2], 255)]))


def as_rgbx(picture: Picture) -> bytes:
    return as_xrgb(picture[..., ::-1])


ENCODERS: dict[str, Callable[[Picture], bytes]] = {
    "XR24": as_xrgb, "shm": as_xrgb, "gl": as_rgba, "played": as_rgbx,
    "played-bottom-first": as_rgbx,
    **{name: partial(yuv.as_bytes, name=name) for name in yuv.FORMATS}}


def tiles(size: tuple[int, int], seed: int, side: int = 40) -> Picture:
    """Squares of random colours: hard edges, and no symmetry to hide a flip or a shift."""
    width, height = size
    colours = np.random.default_rng(seed).integers(0, 256, (height // side + 1,
                                                            width // side + 1, 3))
    return colours.repeat(side, 0).repeat(side, 1)[:height, :width].astype(np.float64)


def pasted(under: Picture, over: Picture, x: int, y: int) -> Picture:
    result = under.copy()
    result[y:y + over.shape[0], x:x + over.shape[1]] = over
    return result


def sepia(picture: Picture) -> Picture:
    return np.asarray(np.clip(picture @ SEPIA.T, 0, 255))


def blur(picture: Picture, sigma: float) -> Picture:
    """An exact Gaussian, with the picture mirrored at its edges."""
    reach = math.ceil(4 * sigma)
    weights = np.exp(-0.5 * (np.arange(-reach, reach + 1) / sigma) ** 2)
    weights /= weights.sum()
    for _ in range(2):
        padded = np.pad(picture, ((reach, reach), (0, 0), (0, 0)), "symmetric")
        total = np.zeros(picture.shape)
        for offset, weight in enumerate(weights):
            total += weight * padded[offset:offset + len(picture)]
        picture = total.swapaxes(0, 1)
    return picture


def block_means(picture: Picture, side: int = 16) -> Picture:
    height, width, _ = picture.shape
    return np.asarray(picture.reshape(height // side, side, width // side, side, 3).mean((1, 3)))


def decibels(actual: Picture, expected: Picture) -> float:
    error = float(np.mean((actual - expected) ** 2))
    return 10 * math.log10(255 ** 2 / error) if error else math.inf
