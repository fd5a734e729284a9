"""A display with real vertical blanks and no GPU: modes and formats."""

import time
from typing import cast

import numpy as np

from checks import common
from rig.board import (PANEL_PLACE, PANEL_SIZE, SMALL_SCREEN, Board, Client, background, exactly,
                       within)
from rig.machines import VkmsMachine
from rig.pictures import Picture, block_means, pasted, sepia, tiles
from rig.waiting import eventually, require

OUTPUT = '[[output]]\nname = "Virtual-1"\n'
# So slow that even an emulated machine has time to spare in each refresh.
TWO_HERTZ = f'{OUTPUT}modeline = "0.84 640 656 752 800 480 490 492 525"\n'


def _scanout(board: Board, key: str) -> object:
    return cast(VkmsMachine, board.machine).scanout()[key]


def _expect_panel(board: Board, panel: Client, size: tuple[int, int]) -> None:
    board.expect(exactly(pasted(background(size), panel.picture, *PANEL_PLACE)))


def _animating_panel(board: Board) -> Client:
    """So that a page flip is pending whenever scrim turns to anything else."""
    panel = board.open("panel", tiles(PANEL_SIZE, 62))
    panel.tell("animate")
    return panel


def _expect_frames_to_go_on(board: Board) -> None:
    frames = board.stats()["frames"]
    eventually(lambda: require(board.stats()["frames"] > frames + 2, "the frames have stopped"))


def _blanks(client: Client) -> list[int]:
    """The number of the vertical blank at which each of its frames was presented."""
    return [int(line.split()[-1]) for line in client.said() if line.startswith("at blank ")]


def _blanks_between_two_commits(first: Client, second: Client) -> int:
    """They are made a moment apart, early in one refresh."""
    for clients in ([first], [first, second]):
        counts = [len(_blanks(client)) for client in clients]
        for client in clients:
            client.paint(tiles((64, 64), client.frames))
            time.sleep(0.1)
        eventually(lambda: require(all(len(_blanks(client)) > count
                                       for client, count in zip(clients, counts)),
                                   "a frame was not presented"), pause=0.01)
    return _blanks(second)[-1] - _blanks(first)[-1]


def gl_clients_are_shown_under_effects(board: Board) -> None:
    common.expect_clients_and_effects(board, "gl")


def dmabuf_clients_are_shown_under_effects(board: Board) -> None:
    common.expect_clients_and_effects(board, "XR24")


def every_format_that_llvmpipe_is_said_to_take_imports(board: Board) -> str:
    return f"{len(common.expect_every_advertised_format_to_import(board).formats)} formats"


def a_reload_changes_the_mode_while_a_client_animates(board: Board) -> None:
    panel = _animating_panel(board)
    for width, height in ((800, 600), (848, 480), SMALL_SCREEN):
        board.configure(f'{OUTPUT}mode = "{width}x{height}"\n')
        _expect_panel(board, panel, (width, height))
    _expect_frames_to_go_on(board)


def wlr_randr_changes_the_mode_while_a_client_animates(board: Board) -> None:
    panel = _animating_panel(board)
    for width, height in ((800, 600), (848, 480), SMALL_SCREEN):
        board.machine.run("wlr-randr", "--output", "Virtual-1", "--mode", f"{width}x{height}")
        _expect_panel(board, panel, (width, height))
    _expect_frames_to_go_on(board)


def a_modeline_gives_the_display_its_timings(board: Board) -> None:
    panel = _animating_panel(board)
    board.configure(f'{OUTPUT}modeline = "27.5 704 720 784 864 500 503 509 530 -hsync +vsync"\n')
    _expect_panel(board, panel, (704, 500))
    timings = _scanout(board, "timings")
    require(timings == [27500, 704, 720, 784, 864, 500, 503, 509, 530], f"they are {timings}")


def commits_before_the_deadline_share_the_next_blank(board: Board) -> None:
    wall = board.open("wall", tiles((64, 64), 1), "shm")
    wall.tell("report")
    for kind, setting, planes, blanks in (("shm", "late-drawing = false\n", 1, 1),
                                          ("shm", "", 1, 0), ("XR24", "", 2, 0)):
        board.configure(TWO_HERTZ + setting)
        panel = board.open("panel", tiles((64, 64), 2), kind)
        panel.tell("report")
        eventually(lambda: require(_blanks_between_two_commits(wall, panel) == blanks
                                   and board.stats()["planes"] == planes,
                                   f"{kind} {setting}: not {blanks} blanks apart"))
        board.close(panel)


def an_animating_client_is_shown_at_each_blank_and_a_miss_is_counted(board: Board) -> None:
    board.configure(TWO_HERTZ)
    panel = board.open("panel", tiles((64, 64), 3), "shm")
    panel.tell("report")
    panel.tell("animate")
    eventually(lambda: require(np.diff(_blanks(panel)[-5:]).tolist() == [1] * 4,
                               f"it was shown at {_blanks(panel)}"))
    missed = board.stats()["missed-frames"]

    def stall() -> None:
        board.machine.run("sh", "-c", f"kill -STOP {board.pid}; sleep 0.7; kill -CONT {board.pid}")
        time.sleep(1)
        require(board.stats()["missed-frames"] > missed, "no frame counts as missed")
    eventually(stall)


def a_reload_that_the_display_cannot_follow_says_so_and_keeps_the_picture(board: Board) -> None:
    panel = _animating_panel(board)
    for setting, named in (('mode = "1234x567"', "1234x567"),
                           # vkms has no framebuffer this small.
                           ('modeline = "1 8 16 24 32 8 16 24 32"', "Virtual-1"),
                           ('format = "XBGR2101010"', "XBGR2101010")):
        board.write_configuration(f"{OUTPUT}{setting}\n")
        status, said = board.machine.attempt("scrimctl", "--bus", "system", "reload")
        require(status != 0 and named in said, f"{setting} gives {status}: {said.strip()}")
        _expect_panel(board, panel, SMALL_SCREEN)
        _expect_frames_to_go_on(board)


def a_refused_mode_leaves_no_buffers_behind(board: Board) -> None:
    def buffers() -> int:
        return board.machine.run("ls", "-l", f"/proc/{board.unit('MainPID')}/fd").count("dmabuf")

    before = buffers()
    board.write_configuration(f'{OUTPUT}modeline = "1 8 16 24 32 8 16 24 32"\n')
    for _ in range(5):
        board.machine.attempt("scrimctl", "--bus", "system", "reload")
    swapchain = 4
    require(0 < buffers() <= before + swapchain, f"{before} buffers became {buffers()}")


def rgb565_is_dithered(board: Board) -> None:
    def expect_dithered(expected: Picture) -> None:
        def judge(actual: Picture) -> None:
            within(255 / 31 + 1, expected)(actual)
            within(1.25, block_means(expected))(block_means(actual))
        board.expect(judge)

    # So shallow that rounding would leave bands, each many blocks wide and up to 4 levels off.
    width, height = SMALL_SCREEN
    across = np.linspace((40, 90, 200), (70, 110, 170), width).round()
    board.configure(f'{OUTPUT}format = "RGB565"\n')
    wall = board.open("wall", np.broadcast_to(across, (height, width, 3)).copy(), "shm")
    eventually(lambda: require(_scanout(board, "format") == "RG16", "it is not RGB565"))
    expect_dithered(wall.picture)
    board.set_effect("output:*", "content", "sepia(1)")
    expect_dithered(sepia(wall.picture))
    board.control("clear", "output:*")
    board.configure("")
    board.expect(exactly(wall.picture))
