#include "compositor/input/text_input.hpp"
#include "compositor/wlr/input.hpp"

namespace scrim {
namespace {

class FieldV3 final : public TextField {
public:
    FieldV3(wlr_text_input_v3& input, TextInput& relay) : input_(input) {
        listeners_.on(input.events.enable, [this, &relay] {
            if (input_.focused_surface != nullptr) {
                relay.activate(*this);
            }
        });
        listeners_.on(input.events.commit, [this, &relay] { relay.changed(*this); });
        listeners_.on(input.events.disable, [this, &relay] { relay.deactivate(*this); });
        listeners_.on(input.events.destroy, [this, &relay] { relay.remove(*this); });
    }

    wl_client* client() const override { return wl_resource_get_client(input_.resource); }

    void focus(wlr_surface* surface) override {
        if (input_.focused_surface != nullptr && input_.focused_surface != surface) {
            wlr_text_input_v3_send_leave(&input_);
        }
        if (surface != nullptr && input_.focused_surface == nullptr) {
            wlr_text_input_v3_send_enter(&input_, surface);
        }
    }

    State state() const override {
        const wlr_text_input_v3_state& now = input_.current;
        const char* text = now.surrounding.text;
        return {.surrounding = text != nullptr ? std::optional<std::string>(text) : std::nullopt,
                .cursor = now.surrounding.cursor,
                .anchor = now.surrounding.anchor,
                .change_cause = now.text_change_cause,
                .hint = now.content_type.hint,
                .purpose = now.content_type.purpose,
                .caret = now.cursor_rectangle};
    }

    void apply(const Edit& edit) override {
        if (edit.preedit) {
            wlr_text_input_v3_send_preedit_string(
                &input_, edit.preedit->c_str(), edit.preedit_cursor_begin, edit.preedit_cursor_end);
        }
        if (edit.commit) {
            wlr_text_input_v3_send_commit_string(&input_, edit.commit->c_str());
        }
        if (edit.deletes()) {
            wlr_text_input_v3_send_delete_surrounding_text(&input_, edit.delete_before,
                                                           edit.delete_after);
        }
        wlr_text_input_v3_send_done(&input_);
    }

private:
    wlr_text_input_v3& input_;
    Listeners listeners_;
};

} // namespace

void serve_text_input_v3(wl_display* display, TextInput& relay, Listeners& listeners) {
    listeners.on<wlr_text_input_v3>(wlr::offer_text_inputs(display), [&relay](auto& input) {
        relay.add(std::make_unique<FieldV3>(input, relay));
    });
}

} // namespace scrim
