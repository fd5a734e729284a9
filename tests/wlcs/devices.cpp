#include "tests/wlcs/devices.hpp"

extern "C" {
#include <wlr/interfaces/wlr_pointer.h>
#include <wlr/interfaces/wlr_touch.h>
}

namespace scrim::wlcs {
namespace {

constexpr wlr_pointer_impl pointer_kind{.name = "wlcs-pointer"};
constexpr wlr_touch_impl touch_kind{.name = "wlcs-touch"};

std::uint32_t now() {
    using namespace std::chrono;
    return duration_cast<milliseconds>(steady_clock::now().time_since_epoch()).count();
}

template <typename Interface, typename WlrDevice>
struct Device : Interface {
    ServerThread& thread;
    int id = 0;
    WlrDevice device{};

    static Device& of(Interface* interface) { return *static_cast<Device*>(interface); }

    template <typename Event>
    void emit(wl_signal& signal, Event event) {
        thread.call([&](wl_display&, Server&) {
            wl_signal_emit_mutable(&signal, &event);
            wl_signal_emit_mutable(&device.events.frame, &device);
        });
    }
};

using Mouse = Device<WlcsPointer, wlr_pointer>;
using Finger = Device<WlcsTouch, wlr_touch>;

void move_to(WlcsPointer* pointer, wl_fixed_t x, wl_fixed_t y) {
    Mouse& self = Mouse::of(pointer);
    self.emit(self.device.events.motion_absolute,
              wlr::AbsoluteMotionEvent{&self.device, now(), wl_fixed_to_double(x) / screen_side,
                                       wl_fixed_to_double(y) / screen_side});
}

void move_by(WlcsPointer* pointer, wl_fixed_t fixed_x, wl_fixed_t fixed_y) {
    Mouse& self = Mouse::of(pointer);
    const double x = wl_fixed_to_double(fixed_x);
    const double y = wl_fixed_to_double(fixed_y);
    self.emit(self.device.events.motion, wlr::MotionEvent{&self.device, now(), x, y, x, y});
}

template <wl_pointer_button_state state>
void press(WlcsPointer* pointer, int button) {
    Mouse& self = Mouse::of(pointer);
    self.emit(self.device.events.button,
              wlr::ButtonEvent{&self.device, now(), static_cast<std::uint32_t>(button), state});
}

void unplug_pointer(WlcsPointer* pointer) {
    const std::unique_ptr<Mouse> self(&Mouse::of(pointer));
    self->thread.call([&](wl_display&, Server&) { wlr_pointer_finish(&self->device); });
}

// WLCS declares a touch's coordinates as fixed-point numbers, but passes whole pixels.
void touch_down(WlcsTouch* touch, int x, int y) {
    Finger& self = Finger::of(touch);
    self.emit(self.device.events.down,
              wlr::TouchDownEvent{&self.device, now(), self.id, 1.0 * x / screen_side,
                                  1.0 * y / screen_side});
}

void touch_move(WlcsTouch* touch, int x, int y) {
    Finger& self = Finger::of(touch);
    self.emit(self.device.events.motion,
              wlr::TouchMotionEvent{&self.device, now(), self.id, 1.0 * x / screen_side,
                                    1.0 * y / screen_side});
}

void touch_up(WlcsTouch* touch) {
    Finger& self = Finger::of(touch);
    self.emit(self.device.events.up, wlr::TouchUpEvent{&self.device, now(), self.id});
}

void unplug_touch(WlcsTouch* touch) {
    const std::unique_ptr<Finger> self(&Finger::of(touch));
    self->thread.call([&](wl_display&, Server&) { wlr_touch_finish(&self->device); });
}

} // namespace

WlcsPointer* make_pointer(ServerThread& thread) {
    auto* mouse = new Mouse{{.version = 1,
                             .move_absolute = move_to,
                             .move_relative = move_by,
                             .button_up = press<WL_POINTER_BUTTON_STATE_RELEASED>,
                             .button_down = press<WL_POINTER_BUTTON_STATE_PRESSED>,
                             .destroy = unplug_pointer},
                            thread};
    thread.call([&](wl_display&, Server& server) {
        wlr_pointer_init(&mouse->device, &pointer_kind, pointer_kind.name);
        server.seat().add(mouse->device.base);
    });
    return mouse;
}

WlcsTouch* make_touch(ServerThread& thread, int id) {
    auto* finger = new Finger{{.version = 1,
                               .touch_down = touch_down,
                               .touch_move = touch_move,
                               .touch_up = touch_up,
                               .destroy = unplug_touch},
                              thread,
                              id};
    thread.call([&](wl_display&, Server& server) {
        wlr_touch_init(&finger->device, &touch_kind, touch_kind.name);
        server.seat().add(finger->device.base);
    });
    return finger;
}

} // namespace scrim::wlcs
