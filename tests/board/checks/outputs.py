"""Modes, rotation, hotplug, power and the virtual terminal."""

import re

import numpy as np

from rig.board import (PANEL_PLACE, PANEL_SIZE, SCREEN, SECOND_SCREEN, Board, exactly, like_blur,
                       passes, within)
from rig.pictures import blur, pasted, sepia, tiles
from rig.waiting import eventually, require


def _expect_lit_screens(board: Board, count: int) -> None:
    eventually(lambda: require(len(re.findall(r"\tactive=1", board.kms_state())) == count,
                               f"the kernel does not have {count} active CRTCs"))


def _expect_terminal(board: Board, name: str) -> None:
    eventually(lambda: require(board.machine.ask("read", "/sys/class/tty/tty0/active").strip()
                               == name, f"{name} is not the active terminal"))


def two_outputs_have_different_chains(board: Board) -> None:
    board.plug_second(True)
    wall = board.open("wall", tiles(SCREEN, 40))
    second = board.open("second", tiles(SECOND_SCREEN, 41))
    board.set_effect("output:Virtual-1", "content", "sepia(1)")
    board.set_effect("output:Virtual-2", "content", "blur(8px)")
    board.expect(like_blur(blur(second.picture, 8)), head=1)
    board.expect(within(2, sepia(wall.picture)))


def an_output_unplugged_and_plugged_again_gets_its_window_and_chain_back(board: Board) -> None:
    board.plug_second(True)
    second = board.open("second", tiles(SECOND_SCREEN, 42))
    board.set_effect("output:Virtual-2", "content", "sepia(1)")
    board.expect(within(2, sepia(second.picture)), head=1)
    board.plug_second(False)
    _expect_lit_screens(board, 1)
    second.paint(tiles((200, 200), 43), 100, 100)
    board.plug_second(True)
    _expect_lit_screens(board, 2)
    board.expect(within(2, sepia(second.picture)), head=1)


def the_configured_mode_is_set(board: Board) -> None:
    board.configure('[[output]]\nname = "Virtual-1"\nmode = "1280x768@60"\n')
    wall = board.open("wall", tiles((1280, 768), 44))
    board.set_effect("output:*", "content", "sepia(1)")
    board.expect(within(2, sepia(wall.picture)))


def a_rotated_output_is_scanned_out_turned_with_its_effects(board: Board) -> None:
    board.configure('[[output]]\nname = "Virtual-1"\ntransform = "90"\n')
    wall = board.open("wall", tiles(SCREEN[::-1], 45))
    board.expect(exactly(np.rot90(wall.picture)))
    board.set_effect("app:panel", "surround", "blur(8px)")
    panel = board.open("panel", tiles(PANEL_SIZE, 46))
    for step in range(3):
        wall.paint(tiles((64, 64), step, side=16), 100 + 200 * step, 900 - 200 * step)
        board.expect(like_blur(np.rot90(pasted(blur(wall.picture, 8), panel.picture,
                                               *PANEL_PLACE))))


def the_picture_and_keys_return_after_a_vt_switch(board: Board) -> None:
    wall = board.open("wall", tiles(SCREEN, 47))
    board.set_effect("output:*", "content", "sepia(1)")
    before = within(2, sepia(wall.picture))
    board.expect(before)
    board.machine.press("ctrl", "alt", "f2")
    _expect_terminal(board, "tty2")
    eventually(lambda: require(not passes(before, board.machine.screen()), "scrim still shows"))
    wall.paint(tiles((200, 200), 48), 300, 300)
    board.machine.ask("switch_terminal", 1)
    _expect_terminal(board, "tty1")
    board.expect(within(2, sepia(wall.picture)))
    wall.wait_for_frame()

    def type_a_key() -> None:
        board.machine.press("a")
        require("key a" in wall.said(), "no key arrives")
    eventually(type_a_key, pause=0.5)


def an_output_is_powered_off_and_on(board: Board) -> None:
    board.configure("[allow]\noutput-management = true\n")
    wall = board.open("wall", tiles(SCREEN, 49))
    board.set_effect("output:*", "content", "sepia(1)")
    board.machine.run("output-power", "off")
    _expect_lit_screens(board, 0)
    frames = board.stats()["frames"]
    wall.paint(tiles((200, 200), 50), 300, 300)
    require(board.stats()["frames"] == frames, "an output that is off is drawn")
    _expect_lit_screens(board, 0)
    board.machine.run("output-power", "on")
    _expect_lit_screens(board, 1)
    board.expect(within(2, sepia(wall.picture)))
