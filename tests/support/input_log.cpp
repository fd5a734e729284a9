#include "tests/support/input_log.hpp"

namespace scrim::test {
namespace {

using Uint = std::uint32_t;

InputLog& log_of(void* data) {
    return *static_cast<InputLog*>(data);
}

Point point(wl_fixed_t x, wl_fixed_t y) {
    return {wl_fixed_to_double(x), wl_fixed_to_double(y)};
}

void add_pointer_event(void* data, InputEvent event) {
    event.surface = log_of(data).pointer_focus;
    event.at = log_of(data).pointer_at;
    log_of(data).events.push_back(event);
}

void add_keyboard_event(void* data, InputEvent event) {
    event.surface = log_of(data).keyboard_focus;
    log_of(data).events.push_back(event);
}

constexpr wl_pointer_listener pointer_listener{
    .enter =
        [](void* data, wl_pointer*, Uint serial, wl_surface* surface, wl_fixed_t x, wl_fixed_t y) {
            log_of(data).pointer_focus = surface;
            log_of(data).pointer_at = point(x, y);
            add_pointer_event(data, {.kind = InputEvent::Enter, .serial = serial});
        },
    .leave =
        [](void* data, wl_pointer*, Uint serial, wl_surface*) {
            add_pointer_event(data, {.kind = InputEvent::Leave, .serial = serial});
            log_of(data).pointer_focus = nullptr;
        },
    .motion =
        [](void* data, wl_pointer*, Uint, wl_fixed_t x, wl_fixed_t y) {
            log_of(data).pointer_at = point(x, y);
            add_pointer_event(data, {.kind = InputEvent::Motion});
        },
    .button =
        [](void* data, wl_pointer*, Uint serial, Uint, Uint button, Uint state) {
            add_pointer_event(data, {.kind = InputEvent::Button,
                                     .code = button,
                                     .value = static_cast<double>(state),
                                     .serial = serial});
        },
    .axis =
        [](void* data, wl_pointer*, Uint, Uint axis, wl_fixed_t step) {
            add_pointer_event(
                data, {.kind = InputEvent::Axis, .code = axis, .value = wl_fixed_to_double(step)});
        },
    .frame = ignore_event,
    .axis_source = ignore_event,
    .axis_stop = ignore_event,
    .axis_discrete = ignore_event,
};

constexpr wl_keyboard_listener keyboard_listener{
    .keymap =
        [](void* data, wl_keyboard*, Uint format, int fd, Uint) {
            const Descriptor file(fd);
            log_of(data).keymap =
                format == WL_KEYBOARD_KEYMAP_FORMAT_XKB_V1 ? contents_of(file) : "";
        },
    .enter =
        [](void* data, wl_keyboard*, Uint serial, wl_surface* surface, wl_array*) {
            log_of(data).keyboard_focus = surface;
            add_keyboard_event(data, {.kind = InputEvent::Focus, .serial = serial});
        },
    .leave =
        [](void* data, wl_keyboard*, Uint serial, wl_surface*) {
            add_keyboard_event(data, {.kind = InputEvent::Unfocus, .serial = serial});
            log_of(data).keyboard_focus = nullptr;
        },
    .key =
        [](void* data, wl_keyboard*, Uint serial, Uint, Uint key, Uint state) {
            add_keyboard_event(data, {.kind = InputEvent::Key,
                                      .code = key,
                                      .value = static_cast<double>(state),
                                      .serial = serial});
        },
    .modifiers = [](void* data, wl_keyboard*, Uint, Uint held, Uint, Uint,
                    Uint) { log_of(data).modifiers = held; },
    .repeat_info =
        [](void* data, wl_keyboard*, int rate, int delay) {
            log_of(data).repeat_rate = rate;
            log_of(data).repeat_delay = delay;
        },
};

void add_touch_event(void* data, int id, InputEvent event) {
    auto& events = log_of(data).events;
    event.code = static_cast<Uint>(id);
    const auto down = std::find_if(events.rbegin(), events.rend(), [&](const InputEvent& earlier) {
        return earlier.kind == InputEvent::Down && earlier.code == event.code;
    });
    if (event.kind != InputEvent::Down && down != events.rend()) {
        event.surface = down->surface;
    }
    events.push_back(event);
}

constexpr wl_touch_listener touch_listener{
    .down =
        [](void* data, wl_touch*, Uint serial, Uint, wl_surface* surface, int id, wl_fixed_t x,
           wl_fixed_t y) {
            add_touch_event(data, id,
                            {.kind = InputEvent::Down,
                             .surface = surface,
                             .at = point(x, y),
                             .serial = serial});
        },
    .up = [](void* data, wl_touch*, Uint serial, Uint,
             int id) { add_touch_event(data, id, {.kind = InputEvent::Up, .serial = serial}); },
    .motion =
        [](void* data, wl_touch*, Uint, int id, wl_fixed_t x, wl_fixed_t y) {
            add_touch_event(data, id, {.kind = InputEvent::Move, .at = point(x, y)});
        },
    .frame = ignore_event,
    .cancel = [](void* data, wl_touch*) { log_of(data).events.push_back({InputEvent::Cancel}); },
};

} // namespace

InputLog::InputLog(Client& client) : client_(client) {
    client.roundtrip();
    const Uint devices = client.seat_capabilities();
    if ((devices & WL_SEAT_CAPABILITY_POINTER) != 0) {
        pointer_.reset(wl_seat_get_pointer(client.seat()));
        wl_pointer_add_listener(pointer_.get(), &pointer_listener, this);
    }
    if ((devices & WL_SEAT_CAPABILITY_KEYBOARD) != 0) {
        keyboard_.reset(wl_seat_get_keyboard(client.seat()));
        wl_keyboard_add_listener(keyboard_.get(), &keyboard_listener, this);
    }
    if ((devices & WL_SEAT_CAPABILITY_TOUCH) != 0) {
        touch_.reset(wl_seat_get_touch(client.seat()));
        wl_touch_add_listener(touch_.get(), &touch_listener, this);
    }
    client.roundtrip();
}

InputEvent InputLog::next(InputEvent::Kind kind) {
    client_.wait("an input event of kind " + std::to_string(kind), [&] {
        while (read_ < events.size() && events[read_].kind != kind) {
            ++read_;
        }
        return read_ < events.size();
    });
    return events[read_++];
}

} // namespace scrim::test
