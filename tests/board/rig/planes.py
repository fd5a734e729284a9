"""The planes of a display, blended as vkms blends them."""

import zlib
from dataclasses import dataclass

import numpy as np

from rig.pictures import Picture, from_framebuffer

WHITE = 0xFFFF


@dataclass
class Plane:
    x: int
    y: int
    pixels: Picture  # With alpha as a fourth channel.


def plane_from(memory: bytes, name: str, size: tuple[int, int], stride: int,
               source: list[int], place: list[int]) -> Plane:
    """`source` is the width, height, x and y of what shows."""
    alpha = np.frombuffer(memory[:stride * size[1]], np.uint8).reshape(size[1], -1)[:, 3::4]
    pixels = np.dstack([from_framebuffer(memory, name, size, stride),
                        alpha[:, :size[0]] if name == "AR24" else np.full(size[::-1], 255)])
    width, height, x, y = source
    return Plane(place[0], place[1], pixels[y:y + height, x:x + width])


def blended(planes: list[Plane], size: tuple[int, int]) -> tuple[Picture, int]:
    """The screen, and the CRC of its 16-bit ARGB. The planes are bottom first."""
    screen = np.zeros((size[1], size[0], 4), np.int64)
    screen[..., 0] = WHITE
    for plane in planes:
        deep = np.rint(plane.pixels * 257).astype(np.int64)
        under = screen[plane.y:plane.y + deep.shape[0], plane.x:plane.x + deep.shape[1], 1:]
        deep = deep[:under.shape[0], :under.shape[1]]
        under[:] = (deep[..., :3] * WHITE + under * (WHITE - deep[..., 3:]) + WHITE // 2) // WHITE
    # The kernel's crc32_le inverts neither before nor after.
    crc = zlib.crc32(screen.astype("<u2").tobytes(), 0xFFFFFFFF) ^ 0xFFFFFFFF
    return screen[..., 1:] / 257, crc
