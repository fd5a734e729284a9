"""The shipped unit, user and bus policy, under the guest's systemd."""

import re

from rig.board import BACKGROUND, SCREEN, Board, exactly, within
from rig.pictures import from_ppm, sepia, tiles
from rig.waiting import require


def the_unit_starts_as_its_own_user_and_shows_the_background(board: Board) -> str:
    require(board.unit("ActiveState") == "active", "the unit is not active")
    user = board.machine.run("stat", "-c", "%U", f"/proc/{board.pid}").strip()
    require(user == "scrim", f"scrim runs as {user}")
    board.expect(exactly(BACKGROUND))
    lines = re.findall(r".*llvmpipe.*", board.log())
    require(lines, "no line of the log names the GPU")
    return str(lines[0])


def an_effect_set_over_the_system_bus_is_scanned_out(board: Board) -> None:
    wall = board.open("wall", tiles(SCREEN, 1))
    board.expect(exactly(wall.picture))
    board.targets.add("output:*")
    board.machine.run("busctl", "--timeout=90", "call", "org.scrim.Compositor1",
                      "/org/scrim/Compositor1", "org.scrim.Compositor1", "SetEffect", "sssa{sv}",
                      "output:*", "content", "sepia(1)", "0")
    board.expect(within(2, sepia(wall.picture)))


def only_the_control_group_may_set_an_effect(board: Board) -> None:
    nobody = ("setpriv", "--reuid=nobody", "--regid=nogroup")
    command = ("scrimctl", "--bus", "system", "set", "output:*", "content", "invert(1)")
    board.targets.add("output:*")
    status, _ = board.machine.attempt(*nobody, "--clear-groups", *command)
    require(status != 0, "a user outside scrim-control was obeyed")
    board.expect(exactly(BACKGROUND))
    board.machine.run(*nobody, "--groups=scrim-control", *command)
    board.expect(within(1, 255 - BACKGROUND))


def only_the_control_group_may_list_windows(board: Board) -> None:
    nobody = ("setpriv", "--reuid=nobody", "--regid=nogroup")
    command = ("scrimctl", "--bus", "system", "windows")
    board.open("private", tiles(SCREEN, 1))
    status, _ = board.machine.attempt(*nobody, "--clear-groups", *command)
    require(status != 0, "a user outside scrim-control was told")
    require("private" in board.machine.run(*nobody, "--groups=scrim-control", *command),
            "a member of scrim-control was not told")


def the_unit_has_a_memory_limit_and_no_swap(board: Board) -> None:
    require(board.unit("MemoryMax").isdigit(), "there is no limit")
    require(board.unit("MemorySwapMax") == "0", "it may swap")
    require(board.unit("OOMPolicy") == "continue", "a killed client would end scrim")


def capture_is_refused_unless_the_configuration_allows_it(board: Board) -> None:
    wall = board.open("wall", tiles(SCREEN, 2))
    capture = ("grim", "-t", "ppm", "/board/capture.ppm")
    status, _ = board.machine.attempt(*capture)
    require(status != 0, "grim captured the screen")
    offered = [line for line in wall.said()
               if re.match("global .*(screencopy|export_dmabuf|zwlr_output_|virtual)", line)]
    require(not offered, f"privileged protocols are offered: {offered}")

    board.configure("[allow]\ncapture = true\n")
    for chain, expected in (("none", wall.picture), ("sepia(1)", sepia(wall.picture))):
        board.set_effect("output:*", "content", chain)
        board.machine.run(*capture)
        within(2, expected)(from_ppm((board.machine.scratch / "capture.ppm").read_bytes()))


def systemctl_reload_keeps_scrim_running_with_the_new_configuration(board: Board) -> None:
    board.write_configuration('[[output]]\nname = "*"\ncontent = "invert(1)"\n')
    board.machine.run("systemctl", "reload", "scrim")
    board.expect(within(1, 255 - BACKGROUND))
