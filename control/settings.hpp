#pragma once

#include "control/key.hpp"
#include "control/key_combination.hpp"
#include "filters/base/geometry.hpp"

#include <array>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace scrim {

/// As wl_output names them, in the order of Transform.
inline constexpr std::array transform_names{"normal",  "90",         "180",         "270",
                                            "flipped", "flipped-90", "flipped-180", "flipped-270"};

/// One `[[output]]` table, or all that match an output laid over each other.
struct OutputRule {
    std::string name = "*";
    std::optional<bool> enabled;
    std::optional<OutputMode> mode;
    std::optional<Transform> transform;
    std::optional<double> scale;
    std::optional<int> x; ///< In the layout that the pointer moves through.
    std::optional<int> y;
    std::optional<Colour> background;
    std::optional<double> frame_budget_ms; ///< `frame-budget`; turns the governor on.
    std::optional<ChainText> content;
    std::optional<Modeline> modeline;    ///< Never together with `mode`.
    std::optional<std::uint32_t> format; ///< A DRM fourcc; 0 for `auto`.
    std::optional<std::string> mirror_of;
    std::optional<bool> late_drawing;
    std::optional<Users> users;
    bool operator==(const OutputRule&) const = default;
};

/// One `[[window]]` table. All the patterns that it has must match.
struct WindowRule {
    std::optional<std::string> app_id;
    std::optional<std::string> title;
    std::optional<std::string> layer_namespace;
    std::optional<unsigned> user;        ///< A uid; the file may give a name.
    std::map<const Key*, KeyState> keys; ///< The other keys that it has, by row.
    bool operator==(const WindowRule&) const = default;

    /// `Value` is the key's alternative of KeyState.
    template <typename Value>
    std::optional<Value> value_of(std::string_view name) const {
        const auto found = keys.find(&window_key(name));
        return found == keys.end() ? std::nullopt : std::optional(std::get<Value>(found->second));
    }
    /// Why its patterns cannot go together; empty if they can.
    std::string_view objection() const {
        return layer_namespace && (app_id || title)
                   ? R"(a layer surface has a "namespace", and only a toplevel has an "app-id" or )"
                     R"(a "title")"
                   : "";
    }
    bool locks() const { return value_of<bool>("locked").value_or(false); }
};

/// `[keyboard]`. Empty names leave the choice to xkbcommon.
struct KeyboardSettings {
    std::string layout;
    std::string variant;
    std::string model;
    std::string options;
    int repeat_rate = 25;   ///< Per second.
    int repeat_delay = 600; ///< Milliseconds.
    bool operator==(const KeyboardSettings&) const = default;
};

/// One `[[key]]` table: these keys go to a window that has the patterns of `window`.
struct KeyRule {
    std::vector<KeyCombination> keys;
    WindowRule window;
    bool operator==(const KeyRule&) const = default;
};

/// `[pointer] cursor`.
enum class CursorMode { Auto, Never, Always };

/// The two upper rows of libinput's matrix.
using Calibration = std::array<double, 6>;

/// One `[[touch]]` table: touch screens whose name matches `device` belong to `output`.
struct TouchRule {
    std::string device = "*";
    std::string output; ///< Empty if the table only calibrates.
    std::optional<Calibration> calibration;
    bool operator==(const TouchRule&) const = default;
};

/// Who may use a protocol: `true`, `false`, `"trusted"` or a list of users.
struct Permission {
    bool everyone = false;
    bool trusted = false;
    Users users;
    bool operator==(const Permission&) const = default;
};

/// `[allow]`. What is unset is for the trusted, but on DRM only layer-shell is.
struct Permissions {
    std::optional<Permission> capture;
    std::optional<Permission> output_management;
    std::optional<Permission> virtual_input; ///< Virtual keyboards and pointers, input methods.
    std::optional<Permission> layer_shell;
    std::optional<Permission> window_list;
    std::optional<Permission> security_context;
    bool operator==(const Permissions&) const = default;
};

/// `[render]`.
struct RenderSettings {
    std::optional<bool> mesh_warps; ///< `warps = "auto" | "mesh" | "pixel"`; unset for auto.
    int texture_memory_mb = 256;    ///< `texture-memory`: the most that effects may hold.
    bool direct_scan_out = true;
    bool planes = true;
    /// `background-effect`: the backdrop of a window that asks for one by protocol.
    ChainText background_effect{"blur(16px)", "the default"};
    bool operator==(const RenderSettings&) const = default;
};

/// One `[[autostart]]` table.
struct AutostartEntry {
    std::vector<std::string> command;
    bool restart = false;
    bool operator==(const AutostartEntry&) const = default;
};

struct Settings {
    std::filesystem::path file; ///< Empty if there is none.
    std::map<std::string, ChainText> presets;
    std::vector<OutputRule> outputs;
    std::vector<WindowRule> windows;
    KeyboardSettings keyboard;
    std::vector<KeyRule> keys;
    CursorMode cursor = CursorMode::Auto;
    std::vector<TouchRule> touch;
    Permissions allow;
    RenderSettings render;
    std::vector<AutostartEntry> autostart;
    bool operator==(const Settings&) const = default;
};

} // namespace scrim
