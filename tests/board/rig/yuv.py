"""Pictures as YUV at limited range, and what a compositor should make of that."""

import numpy as np
from numpy.typing import NDArray

Levels = NDArray[np.float64]

FORMATS = ("NV12", "NV21", "NV16", "YU12", "YV12", "YUYV", "UYVY", "P010")


def _matrix(picture: Levels) -> Levels:
    """From RGB to what is added to (16, 128, 128): BT.709 for high definition, or else BT.601."""
    height, width, _ = picture.shape
    red, blue = (0.2126, 0.0722) if width > 1024 or height > 576 else (0.299, 0.114)
    luma = np.array([red, 1 - red - blue, blue])
    return np.array([luma * 219, (np.array([0, 0, 1]) - luma) / (1 - blue) * 112,
                     (np.array([1, 0, 0]) - luma) / (1 - red) * 112]) / 255


def _samples(picture: Levels, name: str) -> tuple[Levels, Levels]:
    """The luma, and the pairs of Cb and Cr."""
    step = 0.25 if name == "P010" else 1
    coded = np.rint((picture @ _matrix(picture).T + (16, 128, 128)) / step) * step
    return coded[..., 0], coded[::1 if name in ("NV16", "YUYV", "UYVY") else 2, ::2, 1:]


def as_bytes(picture: Levels, name: str) -> bytes:
    luma, chroma = _samples(picture, name)
    if name in ("NV21", "YV12"):
        chroma = chroma[..., ::-1]
    planes = [luma, chroma[..., 0], chroma[..., 1]] if name in ("YU12", "YV12") else [luma, chroma]
    if name in ("YUYV", "UYVY"):
        pair = [luma, chroma.reshape(luma.shape)]
        planes = [np.dstack(pair if name == "YUYV" else pair[::-1])]
    return b"".join((plane * 256).astype("<u2").tobytes() if name == "P010"
                    else plane.astype(np.uint8).tobytes() for plane in planes)


def _enlarged(chroma: Levels, places: Levels) -> Levels:
    """Along the first axis, linearly."""
    places = np.clip(places, 0, len(chroma) - 1)
    before = places.astype(int)
    after = np.minimum(before + 1, len(chroma) - 1)
    share = (places - before)[:, None, None]
    return np.asarray(chroma[before] * (1 - share) + chroma[after] * share)


def as_shown(picture: Levels, name: str) -> Levels:
    """With chroma sited on the left, and halfway down."""
    luma, chroma = _samples(picture, name)
    height, width = luma.shape
    if len(chroma) < height:
        chroma = _enlarged(chroma, (np.arange(height) - 0.5) / 2)
    chroma = _enlarged(chroma.swapaxes(0, 1), np.arange(width) / 2).swapaxes(0, 1)
    coded = np.dstack([luma, chroma]) - (16, 128, 128)
    return np.asarray(np.clip(coded @ np.linalg.inv(_matrix(picture)).T, 0, 255))
