"""Keys, pointer and touch, through evdev, udev and libinput."""

import re

from rig.board import (BACKGROUND, PANEL_PLACE, PANEL_SIZE, SCREEN, SECOND_SCREEN, Board, Client,
                       exactly)
from rig.pictures import Picture, pasted, tiles
from rig.waiting import eventually, require

BTN_LEFT = 0x110


def _cursor_planes(board: Board) -> list[tuple[int, int]]:
    """Where each plane of a cursor's size has its corner."""
    planes = [plane for plane in board.kms_state().split("plane[") if "\tfb=0\n" not in plane]
    corners = re.findall(r"crtc-pos=64x64([+-]\d+)([+-]\d+)", "".join(planes))
    return [(int(x), int(y)) for x, y in corners]


def _why_no_cursor_plane(board: Board) -> str | None:
    if board.mesa_version().startswith("25.0."):
        return "this Mesa's software GBM names no modifier for a linear buffer"
    linux = [int(part) for part in board.machine.run("uname", "-r").split(".")[:2]]
    # The library has had its version in its name since 0.18, which is the first to set hotspots.
    if linux >= [6, 8] and "libwlroots.so" in board.machine.run("sh", "-c", "ldd $(which scrim)"):
        return "this kernel hides a virtual display's from a wlroots that sets no hotspot"
    return None


def _expect_cursor(board: Board, picture: Picture, x: int, y: int) -> str:
    """The screen is `picture`, with a cursor at that place. Returns what shows the cursor."""
    obstacle = _why_no_cursor_plane(board)
    if obstacle is None:
        eventually(lambda: require(
            any(0 <= x - left < 32 and 0 <= y - top < 32 for left, top in _cursor_planes(board)),
            f"no cursor plane is at the pointer: {_cursor_planes(board)}"))
        board.expect(exactly(picture))
        return "on the cursor plane"

    def has_it_drawn_in(screen: Picture) -> None:
        near = screen[y - 8:y + 32, x - 8:x + 32]
        exactly(pasted(picture, near, x - 8, y - 8))(screen)
        require((screen != picture).any(axis=2).sum() > 100, "no cursor is drawn at the pointer")

    board.expect(has_it_drawn_in)
    return f"drawn into the frame; the cursor plane is NOT tested, since {obstacle}"


def _tap_until_heard(board: Board, device: str, place: tuple[float, float], client: Client) -> None:
    """A new device takes a while to get through udev and libinput to the client."""
    def attempt() -> None:
        board.machine.ask("tap", device, *place)
        require(any(line.startswith("touch") for line in client.said()),
                f"no touch reaches {client.app_id}")
    eventually(attempt, pause=0.5)


def the_cursor_is_hidden_until_the_pointer_moves(board: Board) -> str:
    board.expect(exactly(BACKGROUND))
    require(not _cursor_planes(board), "a cursor shows though no pointer has moved")
    board.machine.point(0.75, 0.25)
    return _expect_cursor(board, BACKGROUND, 768, 192)


def a_key_reaches_the_client_in_the_configured_layout(board: Board) -> None:
    wall = board.open("wall", tiles(SCREEN, 31))
    board.machine.press("y")
    wall.expect("key z")
    board.machine.press("shift", "semicolon")
    wall.expect("key Odiaeresis")


def the_pointer_reaches_the_window_under_it(board: Board) -> None:
    wall = board.open("wall", tiles(SCREEN, 32))
    panel = board.open("panel", tiles(PANEL_SIZE, 33))
    board.machine.point(0.25, 0.25)
    panel.expect_place("pointer", 256 - PANEL_PLACE[0], 192 - PANEL_PLACE[1])
    board.machine.click()
    panel.expect(f"button {BTN_LEFT}")
    board.machine.point(0.75, 0.5)
    wall.expect_place("pointer", 768, 384)
    require(f"button {BTN_LEFT}" not in wall.said(), "the click went to both windows")
    _expect_cursor(board, pasted(wall.picture, panel.picture, *PANEL_PLACE), 768, 384)


def each_touch_screen_reaches_its_configured_output(board: Board) -> None:
    board.configure('[[touch]]\ndevice = "front*"\noutput = "Virtual-1"\n'
                    '[[touch]]\ndevice = "rear*"\noutput = "Virtual-2"\n')
    for device in ("front glass", "rear glass"):
        board.machine.ask("plug_touch_screen", device)
    board.plug_second(True)
    wall = board.open("wall", tiles(SCREEN, 34))
    second = board.open("second", tiles(SECOND_SCREEN, 35))
    _tap_until_heard(board, "rear glass", (0.25, 0.5), second)
    second.expect_place("touch", 200, 300)
    _tap_until_heard(board, "front glass", (0.875, 0.25), wall)
    wall.expect_place("touch", 896, 192)
    for client in (wall, second):
        touches = {line for line in client.said() if line.startswith("touch")}
        require(len(touches) == 1, f"{client.app_id} got {touches}")


def touch_turns_with_its_output(board: Board) -> None:
    board.configure('[[output]]\nname = "Virtual-1"\ntransform = "90"\n'
                    '[[touch]]\noutput = "Virtual-1"\n')
    board.machine.ask("plug_touch_screen", "turned glass")
    wall = board.open("wall", tiles(SCREEN[::-1], 36))
    _tap_until_heard(board, "turned glass", (0.125, 0.25), wall)
    wall.expect_place("touch", 768 - 192, 128)
