// For LD_PRELOAD: gives any backend a touch screen, which is worked through the socket that
// PLAYED_TOUCH names. Wayland has no virtual one.
#define _GNU_SOURCE
#define WLR_USE_UNSTABLE

#include "tests/input/played_touch.h"
#include "compositor/wlr/features/features.hpp"

#include <wlr/backend.h>
#include <wlr/interfaces/wlr_touch.h>
#include <wlr/types/wlr_seat.h>

#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#define REAL(function) ((__typeof__(&(function)))dlsym(RTLD_NEXT, #function))

#if SCRIM_WLR_HAS_RENDER_PASSES
#define EVENT(name) struct wlr_touch_##name##_event
#define SOURCE .touch = &screen.touch
#else
#include <wlr/interfaces/wlr_input_device.h>
#define EVENT(name) struct wlr_event_touch_##name
#define SOURCE .device = &screen.device
#endif

static struct {
    struct wl_event_loop* loop;
    struct wl_event_source* source;
    struct wl_listener backend_ends;
    struct wlr_input_device device; // Later versions keep it in `touch`.
    struct wlr_touch touch;
    int socket;
} screen;

#if SCRIM_WLR_HAS_RENDER_PASSES
static struct wlr_input_device* plug_in(void) {
    static const struct wlr_touch_impl kind = {.name = "played"};
    wlr_touch_init(&screen.touch, &kind, "played glass");
    return &screen.touch.base;
}

static void unplug(void) {
    wlr_touch_finish(&screen.touch);
}
#else
static void keep_device(struct wlr_input_device* device) {
    (void)device;
}

static struct wlr_input_device* plug_in(void) {
    static const struct wlr_input_device_impl kind = {keep_device};
    wlr_input_device_init(&screen.device, WLR_INPUT_DEVICE_TOUCH, &kind, "played glass", 0, 0);
    wlr_touch_init(&screen.touch, NULL);
    screen.device.touch = &screen.touch;
    return &screen.device;
}

static void unplug(void) {
    wl_signal_emit(&screen.device.events.destroy, &screen.device);
    free(screen.device.name);
}
#endif

static int play(int fd, uint32_t mask, void* data) {
    (void)mask, (void)data;
    struct played_touch touch;
    if (read(fd, &touch, sizeof touch) != sizeof touch) {
        abort();
    }
    if (touch.kind == PLAYED_DOWN) {
        EVENT(down) event = {SOURCE, .touch_id = touch.id, .x = touch.x, .y = touch.y};
        wl_signal_emit(&screen.touch.events.down, &event);
    } else if (touch.kind == PLAYED_MOTION) {
        EVENT(motion) event = {SOURCE, .touch_id = touch.id, .x = touch.x, .y = touch.y};
        wl_signal_emit(&screen.touch.events.motion, &event);
    } else if (touch.kind == PLAYED_UP) {
        EVENT(up) event = {SOURCE, .touch_id = touch.id};
        wl_signal_emit(&screen.touch.events.up, &event);
    } else {
        EVENT(cancel) event = {SOURCE, .touch_id = touch.id};
        wl_signal_emit(&screen.touch.events.cancel, &event);
    }
    wl_signal_emit(&screen.touch.events.frame, NULL);
    return write(fd, &touch, sizeof touch) < 0;
}

static void end(struct wl_listener* listener, void* data) {
    (void)data;
    wl_list_remove(&listener->link);
    wl_event_source_remove(screen.source);
    close(screen.socket);
    unplug();
}

struct wlr_seat* wlr_seat_create(struct wl_display* display, const char* name) {
    screen.loop = wl_display_get_event_loop(display);
    return REAL(wlr_seat_create)(display, name);
}

bool wlr_backend_start(struct wlr_backend* backend) {
    // The first is the one that holds the others.
    if (screen.source == NULL) {
        struct sockaddr_un address = {.sun_family = AF_UNIX};
        snprintf(address.sun_path, sizeof address.sun_path, "%s", getenv("PLAYED_TOUCH"));
        screen.socket = socket(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0);
        if (connect(screen.socket, (struct sockaddr*)&address, sizeof address) != 0) {
            abort();
        }
        screen.source =
            wl_event_loop_add_fd(screen.loop, screen.socket, WL_EVENT_READABLE, play, NULL);
        screen.backend_ends.notify = end;
        wl_signal_add(&backend->events.destroy, &screen.backend_ends);
        wl_signal_emit(&backend->events.new_input, plug_in());
    }
    return REAL(wlr_backend_start)(backend);
}
