// Linked into every program by scripts/test, for other projects' leaks that leaks.supp cannot name.
#define _GNU_SOURCE
#include <dlfcn.h>

__attribute__((weak)) void __lsan_ignore_object(const void* object);

// If Mesa's driver were unloaded before LeakSanitizer looks, all that its globals hold would seem
// leaked, from addresses that no longer have names.
int dlclose(void* library) {
    (void)library;
    return 0;
}

// wlroots 0.15's X11 and Wayland backends never unlock the buffer that the host still shows at
// exit. The library has no frame pointers, so the report holds no function to match.
void* wlr_allocator_create_buffer(void* allocator, int width, int height, const void* format) {
    void* (*create)(void*, int, int, const void*) = dlsym(RTLD_NEXT, __func__);
    void* buffer = create(allocator, width, height, format);
    if (buffer && __lsan_ignore_object) {
        __lsan_ignore_object(buffer);
    }
    return buffer;
}
