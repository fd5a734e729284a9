#include "control/change.hpp"
#include "control/key.hpp"
#include "control/look.hpp"
#include "control/settings.hpp"

namespace scrim {

const KeyTable& window_keys() {
    using namespace value_types;
    static const KeyTable rows{
        {
            .name = "id",
            .type = identifier('t'),
            .set_by = SetBy::Nobody,
            .shown = Shown::ByCompositor,
            .help = "The number in the target `window:ID`.",
        },
        {
            .name = "pid",
            .type = identifier('i'),
            .set_by = SetBy::Nobody,
            .shown = Shown::ByCompositor,
            .help = "The client's process.",
        },
        {
            .name = "app-id",
            .type = glob(),
            .member = &WindowRule::app_id,
            .set_by = SetBy::File,
            .shown = Shown::ByCompositor,
            .help = "The name that a toplevel's client gives itself. A layer surface has none.",
        },
        {
            .name = "title",
            .type = glob(),
            .member = &WindowRule::title,
            .set_by = SetBy::File,
            .shown = Shown::ByCompositor,
            .help = "A toplevel's title. A layer surface has none.",
        },
        {
            .name = "namespace",
            .type = glob(),
            .member = &WindowRule::layer_namespace,
            .set_by = SetBy::File,
            .shown = Shown::ByCompositor,
            .help = "The name that a layer surface gives itself. A toplevel has none.",
        },
        {
            .name = "user",
            .type = user(),
            .member = &WindowRule::user,
            .set_by = SetBy::File,
            .shown = Shown::ByCompositor,
            .help = "The user that the client runs as.",
        },
        {
            .name = "content-type",
            .type = choice({"none", "photo", "video", "game"}),
            .set_by = SetBy::Nobody,
            .shown = Shown::ByCompositor,
            .help = "What the client says that the window shows. It is always `none` before "
                    "wlroots 0.18.",
        },
        {
            .name = "output",
            .type = name("an output's name"),
            .member = &WindowLook::output,
            .when_unset = "the first output",
            .shown = Shown::ByCompositor,
            .help = "The output that shows the window.",
        },
        {
            .name = "x",
            .type = whole(coordinate_range),
            .member = &WindowLook::x,
            .when_unset = "automatic",
            .shown = Shown::ByCompositor,
            .animates = true,
            .bound = &Box::x,
            .help = "The left edge, in logical pixels within the output.",
        },
        {
            .name = "y",
            .type = whole(coordinate_range),
            .member = &WindowLook::y,
            .when_unset = "automatic",
            .shown = Shown::ByCompositor,
            .animates = true,
            .bound = &Box::y,
            .help = "The top edge, in logical pixels within the output.",
        },
        {
            .name = "width",
            .type = whole(size_range),
            .member = &WindowLook::width,
            .when_unset = "automatic",
            .shown = Shown::ByCompositor,
            .animates = true,
            .bound = &Box::width,
            .help = "The width in logical pixels.",
        },
        {
            .name = "height",
            .type = whole(size_range),
            .member = &WindowLook::height,
            .when_unset = "automatic",
            .shown = Shown::ByCompositor,
            .animates = true,
            .bound = &Box::height,
            .help = "The height in logical pixels.",
        },
        {
            .name = "crop",
            .type = crop(),
            .member = &WindowLook::crop,
            .fallback = "none",
            .animates = true,
            .help = "Shows only this part of the window, in its own logical pixels, before `fit`.",
        },
        {
            .name = "fit",
            .type = flag(),
            .member = &WindowLook::fit,
            .fallback = "false",
            .help = "The window is scaled into `width` and `height`, and its client is not asked "
                    "to resize.",
        },
        {
            .name = "fit-mode",
            .type = choice({"fill", "contain", "cover"}),
            .member = &WindowLook::fit_mode,
            .fallback = "fill",
            .help = "How `fit` scales, as CSS `object-fit` does.",
        },
        {
            .name = "z",
            .type = whole({-1e6, 1e6}),
            .member = &WindowLook::z,
            .when_unset = "0 for a toplevel",
            .shown = Shown::ByCompositor,
            .help =
                "A window lies above those with a lower `z`. Among equals, the newest is on top.",
        },
        {
            .name = "opacity",
            .type = number({0, 1}),
            .member = &WindowLook::opacity,
            .fallback = "1",
            .animates = true,
            .help = "At 0 the window is fully transparent.",
        },
        {
            .name = "visible",
            .type = flag(),
            .member = &WindowLook::visible,
            .fallback = "true",
            .animates = true,
            .fade = &WindowLook::presence,
            .help = "With `false` the window is hidden.",
        },
        {
            .name = "fade-in",
            .type = fade(),
            .member = &WindowLook::fade_in,
            .fallback = "none",
            .help = "The window and its three slots fade in when it maps.",
        },
        {
            .name = "fade-out",
            .type = fade(),
            .member = &WindowLook::fade_out,
            .fallback = "none",
            .help = "The window's last picture and its three slots fade out when it unmaps or its "
                    "client dies.",
        },
        {
            .name = "corner-radius",
            .type = number({0, 8192, "px"}),
            .member = &WindowLook::corner_radius,
            .fallback = "0",
            .animates = true,
            .help = "Rounds the corners of the window and of its backdrop.",
        },
        {
            .name = "depth",
            .type = number({-1e4, 1e4}),
            .member = &WindowLook::depth,
            .fallback = "0",
            .guarded = false,
            .animates = true,
            .help = "The window's distance, for the `dof` filter.",
        },
        {
            .name = "content",
            .type = chain(Place::Window),
            .member = &WindowLook::content,
            .guarded = false,
            .animates = true,
            .help = "Filters the window itself.",
        },
        {
            .name = "backdrop",
            .type = chain(Place::Backdrop),
            .member = &WindowLook::backdrop,
            .guarded = false,
            .animates = true,
            .help = "Filters what lies under the window, within the window's shape.",
        },
        {
            .name = "backdrop-alpha",
            .type = number({0, 1}),
            .member = &WindowLook::backdrop_alpha,
            .fallback = "0",
            .help = "The backdrop shows fully where the window's alpha is at least this. At 0 it "
                    "fills the window's geometry.",
        },
        {
            .name = "surround",
            .type = chain(Place::Surround),
            .member = &WindowLook::surround,
            .guarded = false,
            .animates = true,
            .help = "Filters everything under the window, across its whole output.",
        },
        {
            .name = "video-matrix",
            .type = choice({"auto", "bt601", "bt709", "bt2020"}),
            .member = &WindowLook::video_matrix,
            .fallback = "auto",
            .help =
                "How YUV becomes RGB. `auto` is what the client declares, or else BT.709 if the "
                "buffer is wider than 1024 or higher than 576, or else BT.601.",
        },
        {
            .name = "video-range",
            .type = choice({"auto", "limited", "full"}),
            .member = &WindowLook::video_range,
            .fallback = "auto",
            .help =
                "The range of YUV samples. `auto` is what the client declares, or else `limited`.",
        },
        {
            .name = "punch-through",
            .type = flag(),
            .member = &WindowLook::punch_through,
            .fallback = "false",
            .help = "The window's area is transparent in the display's buffer, for video that the "
                    "SoC shows underneath.",
        },
        {
            .name = "plane",
            .type = flag(),
            .set_by = SetBy::Nobody,
            .shown = Shown::ByCompositor,
            .help = "The display scans the window out, and the GPU does not draw it.",
        },
        {
            .name = "modal",
            .type = flag(),
            .member = &WindowLook::modal,
            .fallback = "false",
            .help = "While the window shows, those under it on its output get no pointer, touch or "
                    "keyboard.",
        },
        {
            .name = "input",
            .type = flag(),
            .member = &WindowLook::input,
            .fallback = "true",
            .help = "With `false`, pointer and touch pass through the window, and it never has the "
                    "keyboard.",
        },
        {
            .name = "protected",
            .type = flag(),
            .member = &WindowLook::is_protected,
            .fallback = "false",
            .help = "No filter changes the window's pixels, not even its own `content`.",
        },
        {
            .name = "locked",
            .type = flag(),
            .member = &WindowLook::locked,
            .fallback = "false",
            .set_by = SetBy::File,
            .help =
                "The window is protected and stays on top, and no call can move, hide or close it.",
        },
        {
            .name = "stale-after",
            .type = duration(),
            .member = &WindowLook::stale_after_ms,
            .fallback = "none",
            .help = "With no new buffer for this long, the window is hidden until its next one.",
        },
        {
            .name = "stale",
            .type = flag(),
            .set_by = SetBy::Nobody,
            .shown = Shown::ByCompositor,
            .help = "The window is hidden because its `stale-after` has run out.",
        },
        {
            .name = "responding",
            .type = flag(),
            .set_by = SetBy::Nobody,
            .shown = Shown::ByCompositor,
            .help = "The window's client answers pings.",
        },
        {
            .name = "focus",
            .type = flag(),
            .member = &Change::focus,
            .set_by = SetBy::Calls,
            .shown = Shown::ByCompositor,
            .guarded = false,
            .help = "The window has the keyboard. `true` also raises it among those with the same "
                    "`z`, and `false` gives the keyboard up.",
        },
        {
            .name = "close",
            .type = flag(),
            .member = &Change::close,
            .set_by = SetBy::Calls,
            .shown = Shown::Never,
            .help = "Asks the client to close the window.",
        },
    };
    return rows;
}

} // namespace scrim
