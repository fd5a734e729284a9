#include "control/key.hpp"
#include "control/settings.hpp"

namespace scrim {

const KeyTable& output_keys() {
    using namespace value_types;
    static const KeyTable rows{
        {
            .name = "name",
            .type = name("a glob"),
            .member = &OutputRule::name,
            .fallback = "*",
            .set_by = SetBy::File,
            .shown = Shown::ByCompositor,
            .help = "The output's name, such as `HDMI-A-1`.",
        },
        {
            .name = "enabled",
            .type = flag(),
            .member = &OutputRule::enabled,
            .fallback = "true",
            .set_by = SetBy::File,
            .shown = Shown::ByCompositor,
            .help = "With `false` the output is switched off.",
        },
        {
            .name = "mode",
            .type = mode(),
            .member = &OutputRule::mode,
            .when_unset = "the display's preferred mode",
            .set_by = SetBy::File,
            .shown = Shown::ByCompositor,
            .replaces = "modeline",
            .help = "The display's size in pixels, and its refresh rate.",
        },
        {
            .name = "modeline",
            .type = modeline(),
            .member = &OutputRule::modeline,
            .set_by = SetBy::File,
            .replaces = "mode",
            .help = "Exact timings in place of `mode`, for a panel that does not report its own.",
        },
        {
            .name = "format",
            .type = display_format(),
            .member = &OutputRule::format,
            .fallback = "auto",
            .set_by = SetBy::File,
            .shown = Shown::ByCompositor,
            .help = "The pixel format of the buffers that the display shows, such as `XRGB8888`.",
        },
        {
            .name = "transform",
            .type = transform(),
            .member = &OutputRule::transform,
            .fallback = "normal",
            .set_by = SetBy::File,
            .shown = Shown::ByCompositor,
            .help = "Turns or mirrors the picture.",
        },
        {
            .name = "scale",
            .type = number({0.25, 8}),
            .member = &OutputRule::scale,
            .fallback = "1",
            .set_by = SetBy::File,
            .shown = Shown::ByCompositor,
            .help = "How many of the display's pixels make one logical pixel.",
        },
        {
            .name = "x",
            .type = whole(coordinate_range),
            .member = &OutputRule::x,
            .when_unset = "side by side",
            .set_by = SetBy::File,
            .shown = Shown::ByCompositor,
            .help =
                "The left edge in the layout that the pointer moves through, in logical pixels.",
        },
        {
            .name = "y",
            .type = whole(coordinate_range),
            .member = &OutputRule::y,
            .when_unset = "side by side",
            .set_by = SetBy::File,
            .shown = Shown::ByCompositor,
            .help = "The top edge in the layout that the pointer moves through, in logical pixels.",
        },
        {
            .name = "width",
            .type = whole(size_range),
            .set_by = SetBy::Nobody,
            .shown = Shown::ByCompositor,
            .help = "The width in logical pixels.",
        },
        {
            .name = "height",
            .type = whole(size_range),
            .set_by = SetBy::Nobody,
            .shown = Shown::ByCompositor,
            .help = "The height in logical pixels.",
        },
        {
            .name = "mirror-of",
            .type = name("an output's name"),
            .member = &OutputRule::mirror_of,
            .set_by = SetBy::File,
            .help =
                "Shows that output's windows, scaled to fit, under this output's own `content`.",
        },
        {
            .name = "background",
            .type = colour(),
            .member = &OutputRule::background,
            .fallback = "#000000",
            .set_by = SetBy::File,
            .help = "The colour that shows where there is no window.",
        },
        {
            .name = "frame-budget",
            .type = number({0.01, 1000, "ms"}),
            .member = &OutputRule::frame_budget_ms,
            .set_by = SetBy::File,
            .help = "Effects lose quality while frames keep taking more milliseconds than this.",
        },
        {
            .name = "late-drawing",
            .type = flag(),
            .member = &OutputRule::late_drawing,
            .fallback = "true",
            .set_by = SetBy::File,
            .help = "Begins each frame as late before the vertical blank as it safely can, so that "
                    "it shows the newest pictures.",
        },
        {
            .name = "users",
            .type = users(),
            .member = &OutputRule::users,
            .when_unset = "all",
            .set_by = SetBy::File,
            .help = "Of untrusted clients, only the windows of these users may be on the output.",
        },
        {
            .name = "content",
            .type = chain(Place::Output),
            .member = &OutputRule::content,
            .shown = Shown::ByCompositor,
            .animates = true,
            .help = "Filters the output's whole picture.",
        },
        {
            .name = "idle-inhibited",
            .type = flag(),
            .set_by = SetBy::Nobody,
            .shown = Shown::ByCompositor,
            .help = "A window on the output asks that the screen stay lit, as video players do.",
        },
    };
    return rows;
}

} // namespace scrim
