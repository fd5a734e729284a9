#include "compositor/input/clipboard.hpp"

#include "compositor/wlr/request_guard.hpp"
#include "control/authority.hpp"

#include <span>

namespace scrim {

struct Clipboard::StandIn : wlr_data_source {
    explicit StandIn(Clipboard& its_clipboard) : wlr_data_source{}, clipboard(its_clipboard) {
        static constexpr wlr_data_source_impl table{
            .send = pass_on,
            .destroy = [](wlr_data_source* self) { delete static_cast<StandIn*>(self); }};
        wlr_data_source_init(this, &table);
        const wl_array& types = clipboard.source_->mime_types;
        for (const char* type :
             std::span(static_cast<char**>(types.data), types.size / sizeof(char*))) {
            if (void* place = wl_array_add(&mime_types, sizeof(char*))) {
                *static_cast<char**>(place) = strdup(type);
            }
        }
    }

    static void pass_on(wlr_data_source* self, const char* type, std::int32_t descriptor) {
        const Clipboard& clipboard = static_cast<StandIn*>(self)->clipboard;
        bool keeps_up = false;
        contained([&] { keeps_up = clipboard.owner_->keeps_up(); });
        // Or a reader could fill the owner's socket by asking again and again.
        if (keeps_up) {
            wlr_data_source_send(clipboard.source_, type, descriptor);
        } else {
            close(descriptor);
        }
    }

    Clipboard& clipboard;
};

Clipboard::Clipboard(wlr_seat& seat, RequestHooks& requests, Desktop& desktop, RecentInput& input)
    : seat_(seat), input_(input) {
    requests.on("wl_data_device", "set_selection",
                [this](ClientRequest& request) { check_setter(request); });
    listeners_.on<wlr_seat_request_set_selection_event>(
        seat.events.request_set_selection,
        [this](const auto& asked) { set(asked.source, asked.serial); });
    listeners_.on(input.events.pressed, [this] { follow_focus(); });
    listeners_.on(desktop.events.arranged, [this] { follow_focus(); });
}

void Clipboard::check_setter(ClientRequest& request) {
    setter_ = Client::of(request.client());
    const wlr_surface* focused = seat_.keyboard_state.focused_surface;
    const bool has_keyboard =
        focused != nullptr && wl_resource_get_client(focused->resource) == request.client();
    if (!may(setter_->identity(), action::SetClipboard{has_keyboard, input_.went_to(*setter_)})) {
        request.skip();
        // Which tells its client that it is cancelled.
        wlr_data_source_destroy(wlr::behind<wlr_data_source>(request.argument(0)));
    }
}

void Clipboard::set(wlr_data_source* source, std::uint32_t serial) {
    serial_ = serial;
    if (source == source_) {
        return;
    }
    source_listeners_.clear();
    wlr_data_source_destroy(std::exchange(source_, source));
    owner_ = setter_;
    if (source != nullptr) {
        source_listeners_.on(source->events.destroy, [this] {
            source_ = nullptr;
            withdraw();
            source_listeners_.clear();
        });
    }
    const wlr_surface* focused = seat_.keyboard_state.focused_surface;
    focused != nullptr&& may_read(*focused) ? offer() : withdraw();
}

bool Clipboard::may_read(const wlr_surface& surface) const {
    if (source_ == nullptr || surface.data == nullptr) {
        return false;
    }
    Client& reader = *record_of(surface).client;
    return may(reader.identity(),
               action::ReadClipboard{owner_->identity(), input_.went_to(reader)}) &&
           reader.keeps_up();
}

void Clipboard::prepare_for(const wlr_surface& surface) {
    if (may_read(surface) != is_offered()) {
        // The client that had the keyboard is told nothing of it.
        wlr_seat_keyboard_clear_focus(&seat_);
        may_read(surface) ? offer() : withdraw();
    }
}

/// What a client has once been offered, it keeps for as long as it has the keyboard.
void Clipboard::follow_focus() {
    const wlr_surface* focused = seat_.keyboard_state.focused_surface;
    if (!is_offered() && focused != nullptr && may_read(*focused)) {
        offer();
    }
}

void Clipboard::offer() {
    wlr_seat_set_selection(&seat_, new StandIn(*this), serial_);
}

void Clipboard::withdraw() {
    wlr_seat_set_selection(&seat_, nullptr, serial_);
}

} // namespace scrim
