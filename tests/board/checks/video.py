"""YUV dma-bufs, against the equations of BT.601 and BT.709."""

from checks import common
from rig import dmabuf, yuv
from rig.board import PANEL_PLACE, SMALL_BACKGROUND, Board, within
from rig.pictures import pasted, tiles
from rig.waiting import require


def each_yuv_format_that_is_offered_has_its_colours(board: Board) -> str:
    offered = dmabuf.Offer(board.machine).formats
    require("YUYV" in offered, "no YUV is offered")
    board.configure("[render]\nplanes = false\n")
    for name in sorted(offered & set(yuv.FORMATS)):
        video = board.open("panel", tiles((96, 48), 80, side=12), name)
        board.expect(within(2, pasted(SMALL_BACKGROUND, yuv.as_shown(video.picture, name),
                                      *PANEL_PLACE)))
        board.close(video)
    return f"not offered: {sorted(set(yuv.FORMATS) - offered) or 'none'}"


def a_dmabuf_with_impossible_strides_is_refused(board: Board) -> None:
    kinds = {(name, 0) for name in ("XR24", "YUYV", "P010")} & dmabuf.Offer(board.machine).kinds
    # The probe's buffers are 32 pixels wide.
    status, said = board.machine.attempt("dmabuf-probe", *dmabuf.words_for(kinds, stride=60))
    require(status != 0 or "created" not in said, f"it was taken: {said}")
    common.expect_clients_and_effects(board, "XR24")
