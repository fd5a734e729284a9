"""Video on the planes of vkms, whose CRCs tell what it really showed."""

import json
from typing import Callable, cast

import numpy as np

from rig.board import Board, Client, Judge, background, exactly, like_blur, within
from rig.machines import VkmsMachine
from rig.pictures import Picture, blur, from_ppm, pasted, sepia, tiles
from rig.waiting import eventually, require

# Small and slow, since vkms blends every frame on the guest's one CPU.
SIZE = (256, 192)
GUIDE, GUIDE_SIZE = (40, 48), (128, 96)
INSET, INSET_SIZE = (176, 16), (64, 48)
RULES = """
[[output]]
name = "Virtual-1"
modeline = "1.3 256 272 288 320 192 195 198 204"
[[window]]
app-id = "guide"
x = 40
y = 48
z = 2
content = "opacity(0.4)"
[[window]]
app-id = "inset"
x = 176
y = 16
z = 1
"""


def _vkms(board: Board) -> VkmsMachine:
    return cast(VkmsMachine, board.machine)


def _play(board: Board, app_id: str, size: tuple[int, int] = SIZE, kind: str = "XR24") -> Client:
    """A few whole frames, which is what makes it a stream."""
    film = board.open(app_id, tiles(size, 70, side=16), kind)
    for seed in (71, 72):
        film.paint(tiles(size, seed, side=16))
        film.wait_for_frame()
    return film


def _film_under_a_guide(board: Board) -> tuple[Client, Client]:
    board.configure(RULES)
    guide = board.open("guide", tiles(GUIDE_SIZE, 73, side=24), "shm")
    return _play(board, "film"), guide


def _under(guide: Client, picture: Picture, behind: Picture | None = None) -> Picture:
    (x, y), (width, height) = GUIDE, GUIDE_SIZE
    seen = (picture if behind is None else behind)[y:y + height, x:x + width]
    return pasted(picture, 0.4 * guide.picture + 0.6 * seen, x, y)


def _expect_on_planes(board: Board, *app_ids: str) -> None:
    def check() -> None:
        windows = json.loads(board.control("windows", "--json"))
        found = sorted(each["app-id"] for each in windows if each["plane"])
        require(found == sorted(app_ids), f"{found} are on planes: {board.control('explain')}")
    eventually(check)


def _crc_once_it_shows(board: Board, judge: Judge) -> int:
    """The planes' buffers, blended here, pass `judge` and have the CRC that vkms reports."""
    def check() -> int:
        picture, crc = _vkms(board).blended_planes()
        judge(picture)
        require(_vkms(board).crcs()[-1:] == [crc], "vkms shows something else than its planes hold")
        return crc
    return eventually(check)


def _captured(board: Board) -> Picture:
    board.machine.run("grim", "-t", "ppm", "/board/capture.ppm")
    return from_ppm((board.machine.scratch / "capture.ppm").read_bytes())


def video_under_a_still_window_costs_the_gpu_nothing(board: Board) -> None:
    film, guide = _film_under_a_guide(board)
    film.tell("report")
    _expect_on_planes(board, "film")
    for seed in (74, 75):
        film.paint(tiles(SIZE, seed, side=16))
        board.expect(within(2, _under(guide, film.picture)))
    stats = board.stats()
    require((stats["planes"], stats["passes"], stats["bytes-moved"]) == (2, 0, 0), f"{stats}")
    said = board.control("explain")
    require("is on primary plane" in said and "since its buffer is not a dma-buf" in said, said)
    film.expect("scan-out tranche")
    film.expect("presented")
    eventually(lambda: require(film.busy_buffers() == 1, "old buffers are kept from the client"))


def glass_over_two_videos_equals_the_composed_picture(board: Board) -> None:
    film, guide = _film_under_a_guide(board)
    inset = _play(board, "inset", INSET_SIZE)
    board.set_effect("app:guide", "backdrop", "blur(8px)")
    _expect_on_planes(board, "film", "inset")
    film.paint(tiles(SIZE, 76, side=16))
    videos = pasted(film.picture, inset.picture, *INSET)
    with _vkms(board).watching_crcs():
        _crc_once_it_shows(board, like_blur(_under(guide, videos, blur(videos, 8))))
    on_planes = board.machine.screen()
    board.control("screenshot", "/board/screenshot.png")
    board.expect(exactly(on_planes))
    within(2, _captured(board))(on_planes)


def no_frame_is_wrong_while_video_goes_on_and_off_planes(board: Board) -> str:
    film, guide = _film_under_a_guide(board)
    plain, filtered = (within(2, _under(guide, each))
                       for each in (film.picture, sepia(film.picture)))

    def set_planes(allowed: bool) -> None:
        board.configure(f"{RULES}[render]\nplanes = {str(allowed).lower()}\n")

    steps: list[tuple[Callable[[], object], Judge, tuple[str, ...]]] = [
        (lambda: set_planes(False), plain, ()),
        (lambda: set_planes(True), plain, ("film",)),
        (lambda: board.set_effect("app:film", "content", "sepia(1)"), filtered, ()),
        (lambda: board.control("clear", "app:film"), plain, ("film",)),
        (lambda: plain(_captured(board)), plain, ("film",))]
    _expect_on_planes(board, "film")
    with _vkms(board).watching_crcs():
        right = {_crc_once_it_shows(board, plain)}
        for change, judge, on_planes in steps:
            change()
            _expect_on_planes(board, *on_planes)
            right.add(_crc_once_it_shows(board, judge))
        shown = _vkms(board).crcs()
    require(set(shown) <= right, f"vkms showed {shown}, and only {right} are right")
    return f"{len(shown)} pictures in turn"


def video_that_the_display_cannot_scale_is_composed(board: Board) -> None:
    board.configure(f'{RULES}[[window]]\napp-id = "film"\nfit = true\nwidth = 128\nx = 0\ny = 0\n')
    film = _play(board, "film")
    eventually(lambda: require("the display refused it" in board.control("explain"), "no reason"))
    board.expect(within(1, pasted(background(SIZE), film.picture[::2, ::2], 0, 0)))


def the_output_goes_off_and_on_under_planes(board: Board) -> None:
    film, guide = _film_under_a_guide(board)
    _expect_on_planes(board, "film")
    board.machine.run("wlr-randr", "--output", "Virtual-1", "--off")
    require("active=0" in board.kms_state(), "the display is still on")
    board.machine.run("wlr-randr", "--output", "Virtual-1", "--on")
    _expect_on_planes(board, "film")
    board.close(film)
    board.close(guide)
    board.configure(RULES)
    eventually(lambda: require(len(_vkms(board).planes()) == 1, "an overlay is left on"))


def yuv_goes_on_a_plane_only_with_its_own_matrix_and_range(board: Board) -> str:
    board.configure(f'{RULES}[[window]]\napp-id = "film"\n'
                    'video-matrix = "bt709"\nvideo-range = "full"\n')
    _play(board, "film", kind="NV12")
    if _vkms(board).takes_yuv():
        _expect_on_planes(board, "film")
        state = board.kms_state()
        require("BT.709" in state and "full range" in state, "the plane was not told")
        return "the plane has BT.709 at full range"
    eventually(lambda: require("no plane takes its format" in board.control("explain"), "no cause"))
    return "NOT on a plane: this kernel's vkms has no YUV"


def punch_through_leaves_the_displays_buffer_transparent(board: Board) -> None:
    board.configure(f'{RULES}[[window]]\napp-id = "inset"\nx = 120\ny = 100\n'
                    'punch-through = true\n')
    board.open("inset", tiles(INSET_SIZE, 77), "shm")
    board.open("guide", tiles(GUIDE_SIZE, 78), "shm")
    alpha = np.full(SIZE[::-1], 255.0)
    alpha[100:148, 120:184] = 0
    alpha[100:144, 120:168] = 0.4 * 255

    def check() -> None:
        [plane] = _vkms(board).planes()
        require(np.abs(plane.pixels[..., 3] - alpha).max() <= 1, "the alpha is wrong")
        require(not plane.pixels[alpha == 0].any(), "the hole is not black")
    eventually(check)
