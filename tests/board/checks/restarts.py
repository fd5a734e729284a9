"""systemd's watch over scrim, and what follows a restart."""

import numpy as np

from rig.board import BACKGROUND, SCREEN, Board, exactly, within
from rig.pictures import as_xrgb, tiles
from rig.waiting import eventually, require


def the_watchdog_is_fed(board: Board) -> None:
    a_second_after_start = int(board.unit("ActiveEnterTimestampMonotonic")) + 1_000_000
    eventually(lambda: require(int(board.unit("WatchdogTimestampMonotonic")) > a_second_after_start,
                               "systemd hears nothing"), pause=1)


def a_killed_scrim_comes_back_and_autostarts_a_client_in_its_sandbox(board: Board) -> None:
    picture = tiles(SCREEN, 3)
    (board.machine.scratch / "autostart.raw").write_bytes(as_xrgb(picture))
    board.machine.run("install", "-m", "644", "/board/autostart.raw", "/run")
    script = "(echo /run/autostart.raw 0 0 1024 768; sleep 999) | board-client a XR24 1024 768"
    board.write_configuration(f'[[autostart]]\ncommand = ["sh", "-c", "{script}"]\n')
    board.machine.run("systemctl", "kill", "--signal=KILL", "scrim")
    board.start_again()
    board.expect(exactly(picture))


def at_boot_scrim_waits_until_udev_has_given_the_gpu_its_group(board: Board) -> None:
    board.machine.run("systemctl", "stop", "scrim")
    board.machine.run("sh", "-ec", """udevadm control --stop-exec-queue
        chmod 600 /dev/dri/card0 /dev/dri/renderD128
        udevadm trigger --action=add /dev/dri/card0 /dev/dri/renderD128""")
    try:
        board.machine.run("systemctl", "start", "--no-block", "scrim")
        eventually(lambda: require(board.unit("SubState") == "start-pre", "it does not wait"))
    finally:
        board.machine.run("udevadm", "control", "--start-exec-queue")
        board.start_again()
    require("Permission denied" not in board.log(), "it started too early")
    board.expect(exactly(BACKGROUND))


def a_display_that_is_lit_already_is_turned_from_the_start(board: Board) -> None:
    board.machine.run("systemctl", "stop", "scrim")
    board.write_configuration('[[output]]\nname = "Virtual-1"\ntransform = "90"\n')
    board.machine.run("systemctl", "start", "scrim")
    board.start_again()
    board.expect(exactly(np.rot90(board.open("wall", tiles(SCREEN[::-1], 5)).picture)))


def scrim_stops_cleanly_and_comes_up_on_the_last_good_configuration(board: Board) -> None:
    board.configure('[[output]]\nname = "*"\ncontent = "invert(1)"\n')
    board.machine.run("systemctl", "stop", "scrim")
    require(board.unit("Result") == "success", f"scrim ended by {board.unit('Result')}")
    board.write_configuration("[[window]]\nopacty = 1\n")
    board.machine.run("systemctl", "start", "scrim")
    board.start_again()
    require("opacty" in board.log(), "the log does not name the wrong key")
    board.expect(within(1, 255 - board.open("wall", tiles(SCREEN, 4)).picture))
