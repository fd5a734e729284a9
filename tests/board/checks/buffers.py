"""dma-buf clients, direct scan-out, and damage over the swapchain."""

from functools import partial
from typing import Callable

from rig import yuv
from rig.board import (BACKGROUND, PANEL_PLACE, PANEL_SIZE, SCREEN, Board, Judge, exactly,
                       like_blur, within)
from rig.pictures import Picture, blur, pasted, sepia, tiles
from rig.waiting import eventually, require

VGA = (640, 480)


def _expect_scan_out(board: Board, direct: bool) -> None:
    eventually(lambda: require(board.stats()["direct-scan-out"] is direct,
                               f"direct-scan-out is not {direct}"))


def dmabuf_and_shm_clients_are_composed_exactly(board: Board) -> None:
    video = board.open("video", tiles(VGA, 8))
    panel = board.open("panel", tiles(PANEL_SIZE, 9), "shm")
    board.expect(exactly(pasted(pasted(BACKGROUND, video.picture, 0, 0), panel.picture,
                                *PANEL_PLACE)))


def a_dmabuf_client_is_blurred(board: Board) -> None:
    wall = board.open("wall", tiles(SCREEN, 10))
    board.set_effect("output:*", "content", "blur(8px)")
    board.expect(like_blur(blur(wall.picture, 8)))


def a_dmabuf_client_is_blurred_around_a_filtered_one(board: Board) -> None:
    wall = board.open("wall", tiles(SCREEN, 11))
    board.set_effect("app:panel", "surround", "blur(16px)")
    board.set_effect("app:panel", "content", "sepia(1)")
    panel = board.open("panel", tiles(PANEL_SIZE, 12))
    board.expect(like_blur(pasted(blur(wall.picture, 16), sepia(panel.picture), *PANEL_PLACE)))


def direct_scan_out_is_left_for_an_effect_and_entered_with_no_wrong_frame(board: Board) -> None:
    wall = board.open("wall", tiles(SCREEN, 13))
    for seed in (14, 15):
        # What changes while scanned out directly is in none of the compositor's own buffers.
        wall.paint(tiles((300, 200), seed), 50 * seed - 600, 400)
        plain, filtered = exactly(wall.picture), within(2, sepia(wall.picture))
        _expect_scan_out(board, True)
        board.expect_change(plain, filtered,
                            partial(board.set_effect, "output:*", "content", "sepia(1)"))
        _expect_scan_out(board, False)
        board.expect_change(filtered, plain, partial(board.control, "clear", "output:*"))
    _expect_scan_out(board, True)


def direct_scan_out_is_left_for_a_window_and_entered_with_no_wrong_frame(board: Board) -> None:
    wall = board.open("wall", tiles(SCREEN, 16))
    panel = tiles(PANEL_SIZE, 17)
    for seed in (18, 19):
        wall.paint(tiles((300, 200), seed), 50 * seed - 300, 500)
        alone, covered = exactly(wall.picture), exactly(pasted(wall.picture, panel, *PANEL_PLACE))
        _expect_scan_out(board, True)
        board.expect_change(alone, covered, partial(board.open, "panel", panel))
        _expect_scan_out(board, False)
        board.expect_change(covered, alone, partial(board.close, board.clients[-1]))
    _expect_scan_out(board, True)


def _paint_here_and_there(board: Board, chain: str, judge_of: Callable[[Picture], Judge]) -> None:
    wall = board.open("wall", tiles(SCREEN, 20))
    board.set_effect("output:*", "content", chain)
    board.expect(judge_of(wall.picture))
    framebuffers = set()
    for step in range(6):
        wall.paint(tiles((64, 64), step, side=16), 30 + 170 * step, 650 - 120 * step)
        board.expect(judge_of(wall.picture))
        framebuffers.add(board.framebuffer())
    require(len(framebuffers) > 1, "the output has no swapchain")
    shaded = board.stats()["pixels-shaded"]
    require(shaded < SCREEN[0] * SCREEN[1] / 4, f"a 64x64 update shaded {shaded} pixels")


def partial_damage_leaves_no_stale_pixel_in_the_swapchain(board: Board) -> None:
    _paint_here_and_there(board, "sepia(1)", lambda picture: within(2, sepia(picture)))


def partial_damage_under_a_blur_leaves_no_stale_pixel(board: Board) -> None:
    _paint_here_and_there(board, "blur(5px)", lambda picture: like_blur(blur(picture, 5)))


def _expect_video(board: Board, pixel_format: str, size: tuple[int, int]) -> None:
    video = board.open("video", tiles(size, 21), pixel_format)
    shown = yuv.as_shown(video.picture, pixel_format)
    board.expect(within(2, pasted(BACKGROUND, shown, 0, 0)))
    board.set_effect("app:video", "content", "sepia(1)")
    board.expect(within(2, pasted(BACKGROUND, sepia(shown), 0, 0)))
    board.control("clear", "app:video")
    board.set_effect("output:*", "content", "blur(8px)")
    board.expect(like_blur(blur(pasted(BACKGROUND, shown, 0, 0), 8)))
    board.control("clear", "output:*")
    board.close(video)


def a_yuyv_client_has_its_colours_plain_and_under_filters(board: Board) -> None:
    _expect_video(board, "YUYV", VGA)


def an_nv12_client_has_its_colours_plain_and_under_filters(board: Board) -> None:
    _expect_video(board, "NV12", SCREEN)
