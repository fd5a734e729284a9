#pragma once

#include "tests/wlcs/server_thread.hpp"

#include <wlcs/pointer.h>
#include <wlcs/touch.h>

/// Input devices that enter the seat as a backend's do. Each lives until WLCS destroys it.
namespace scrim::wlcs {

WlcsPointer* make_pointer(ServerThread& thread);
/// One finger, on a touch screen of its own.
WlcsTouch* make_touch(ServerThread& thread, int id);

} // namespace scrim::wlcs
