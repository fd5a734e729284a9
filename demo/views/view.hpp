#pragma once

#include "demo/art/canvas.hpp"
#include "demo/model/state.hpp"

#include <linux/input-event-codes.h>

#include <map>
#include <string>
#include <vector>

namespace scrim::demo {

using Damage = std::vector<Box>;

struct Button {
    Box box;
    Action action;
};

enum class Pixels { Translucent, Opaque, Nv12 };

/// What one window shows. It knows nothing of Wayland, and scrim.toml decides where it goes.
class View {
public:
    struct Shape {
        std::string name; ///< The app id is `scrim-demo.NAME`.
        Size size;
        Pixels pixels = Pixels::Translucent;
        std::vector<Button> buttons;
        std::map<unsigned, Action> keys; ///< By evdev code. They act only when sent to this window.
    };

    explicit View(Shape shape) : shape_(std::move(shape)) {}
    virtual ~View() = default;
    View(const View&) = delete;
    View& operator=(const View&) = delete;

    const Shape& shape() const { return shape_; }

    virtual bool is_open(const State& state) const { return state.scene == Scene::Car; }

    /// Every pixel that `paint` draws differently for the two states.
    virtual Damage damage(const State& before, const State& now) const = 0;

    /// The canvas is clipped to what is out of date and, unless the view is opaque, clear there.
    virtual void paint(cairo_t* cr, const State& state) = 0;

protected:
    Damage all_if(bool changed) const { return changed ? Damage{Box::of(shape_.size)} : Damage{}; }

    /// The buttons that were pressed or let go.
    Damage press_damage(const State& before, const State& now) const {
        Damage damage;
        for (const Button& button : shape_.buttons) {
            if ((before.pressed == button.action) != (now.pressed == button.action)) {
                damage.push_back(button.box);
            }
        }
        return damage;
    }

private:
    Shape shape_;
};

std::unique_ptr<View> map_view();
std::unique_ptr<View> guidance_view();
std::unique_ptr<View> media_view();
std::unique_ptr<View> dock_view();
std::unique_ptr<View> power_view();
std::unique_ptr<View> speed_view();
std::unique_ptr<View> charge_view();
std::unique_ptr<View> dialog_view();
std::unique_ptr<View> caption_view();
std::unique_ptr<View> tell_tales_view();
std::unique_ptr<View> programme_view();
std::unique_ptr<View> inset_view();
std::unique_ptr<View> guide_view();
std::unique_ptr<View> title_bar_view();

/// In the order that they stack.
inline constexpr std::array all_views{map_view,       guidance_view,  media_view,  dock_view,
                                      power_view,     speed_view,     charge_view, dialog_view,
                                      programme_view, title_bar_view, inset_view,  guide_view,
                                      caption_view,   tell_tales_view};

constexpr double panel_radius = 26; ///< `corner-radius` in scrim.toml.
constexpr Colour glass_tint = rgb(0x141a36, 0.3F);

} // namespace scrim::demo
