// Preloaded beside Mesa's no-op DRM shim, which reports success here and hands out no descriptor,
// so that Lima's glFinish would wait for ever. The shim runs no job: every fence is signalled.

#include <stdint.h>
#include <sys/eventfd.h>

int drmSyncobjExportSyncFile(int device, uint32_t handle, int* fence) {
    (void)device;
    (void)handle;
    *fence = eventfd(1, EFD_CLOEXEC);
    return *fence < 0 ? -1 : 0;
}
