// Preloaded beside Mesa's no-op DRM shim, whose fences are too hollow for the drivers.

#include <stdint.h>
#include <sys/eventfd.h>

// The shim hands out no descriptor, so Lima's glFinish would wait for ever. No job ever runs, and
// every fence is signalled.
int drmSyncobjExportSyncFile(int device, uint32_t handle, int* fence) {
    (void)device;
    (void)handle;
    *fence = eventfd(1, EFD_CLOEXEC);
    return *fence < 0 ? -1 : 0;
}

// The shim gives every object the same handle, and Panfrost asserts that they differ.
int drmSyncobjCreate(int device, uint32_t flags, uint32_t* handle) {
    (void)device;
    (void)flags;
    static _Atomic uint32_t made = 0;
    *handle = ++made;
    return 0;
}
