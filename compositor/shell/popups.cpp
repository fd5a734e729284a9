#include "compositor/shell/popups.hpp"

#include "control/authority.hpp"

namespace scrim {
namespace {

int z_of_popups(const Desktop& desktop, const Window& window) {
    const bool stays = desktop.is_barred(window) || desktop.policy().look(window.id()).locked;
    return stays ? window.z : std::max(window.z, window.popup_z().value_or(window.z));
}

bool lies_over_popups(const Desktop& desktop, const Window& upper, int popup_z) {
    return upper.z >= popup_z || desktop.policy().look(upper.id()).locked;
}

} // namespace

std::vector<StackedPart> stacked_parts(const Desktop& desktop, const Output& output) {
    std::vector<StackedPart> stack;
    std::vector<StackedPart> lifted;
    for (const auto& window : desktop.windows()) {
        if (window->output != &output || !window->is_mapped()) {
            continue;
        }
        if (!lifted.empty() &&
            lies_over_popups(desktop, *window, z_of_popups(desktop, *lifted.front().window))) {
            stack.insert(stack.end(), lifted.begin(), lifted.end());
            lifted.clear();
        }
        for (const WindowPart& part : window->parts()) {
            const StackedPart stacked{window.get(), part};
            const bool rises = !stacked.is_main() && z_of_popups(desktop, *window) > window->z;
            (rises ? lifted : stack).push_back(stacked);
        }
    }
    stack.insert(stack.end(), lifted.begin(), lifted.end());
    return stack;
}

std::optional<Rect> clip_of(const StackedPart& stacked) {
    const Window& window = *stacked.window;
    const bool is_free = !stacked.is_main() && may(window.client_identity(),
                                                   action::LeaveBox{stacked.part.is_users_menu});
    return is_free ? std::nullopt : window.clip();
}

Box room_for_popups(const Desktop& desktop, const Window& window) {
    Box room = Box::of(window.output->box().size());
    const int z = z_of_popups(desktop, window);
    for (auto upper = desktop.windows().rbegin(); upper->get() != &window; ++upper) {
        if ((*upper)->shown && (*upper)->output == window.output &&
            lies_over_popups(desktop, **upper, z)) {
            room = (*upper)->room_beside(room);
        }
    }
    return room;
}

} // namespace scrim
