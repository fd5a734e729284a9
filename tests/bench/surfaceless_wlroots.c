// Preloaded into Wayfire, so that the GLES2 renderer of wlroots 0.15 runs with no DRM device.
// Outputs get wlroots' own shared-memory buffers, which are never touched: each is presented to
// the renderer as a dma-buf, and importing that makes a renderbuffer. All drawing is left as it is.
#define _POSIX_C_SOURCE 200809L
#define WLR_USE_UNSTABLE

#include <GLES2/gl2.h>
#include <GLES2/gl2ext.h>
#include <drm_fourcc.h>
#include <fcntl.h>
#include <wlr/backend.h>
#include <wlr/render/allocator.h>
#include <wlr/render/egl.h>
#include <wlr/render/wlr_renderer.h>
#include <wlr/types/wlr_buffer.h>

// Exported, though in no installed header.
struct wlr_allocator* wlr_shm_allocator_create(void);

// Wayfire only checks that there is one.
int wlr_backend_get_drm_fd(struct wlr_backend*) {
    return open("/dev/null", O_RDONLY | O_CLOEXEC);
}

struct wlr_egl* wlr_egl_create_with_drm_fd(int) {
    EGLDisplay display =
        eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, NULL);
    if (!eglInitialize(display, NULL, NULL)) {
        return NULL;
    }
    EGLContext context = eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT,
                                          (EGLint[]){EGL_CONTEXT_MAJOR_VERSION, 2, EGL_NONE});
    struct wlr_egl* egl = wlr_egl_create_with_context(display, context);
    if (egl != NULL) {
        egl->exts.EXT_image_dma_buf_import = true;
        const uint32_t formats[] = {DRM_FORMAT_ARGB8888, DRM_FORMAT_XRGB8888};
        for (size_t i = 0; i < sizeof formats / sizeof *formats; ++i) {
            wlr_drm_format_set_add(&egl->dmabuf_render_formats, formats[i], DRM_FORMAT_MOD_INVALID);
        }
    }
    return egl;
}

// Clients are offered no dma-buf.
bool wlr_renderer_init_wl_display(struct wlr_renderer* renderer, struct wl_display* display) {
    return wlr_renderer_init_wl_shm(renderer, display);
}

struct wlr_allocator* wlr_allocator_autocreate(struct wlr_backend*, struct wlr_renderer*) {
    struct wlr_allocator* allocator = wlr_shm_allocator_create();
    if (allocator != NULL) {
        allocator->buffer_caps |= WLR_BUFFER_CAP_DMABUF;
    }
    return allocator;
}

// Its buffers have no dma-buf method of their own, which wlroots' version asserts.
struct wlr_buffer* wlr_allocator_create_buffer(struct wlr_allocator* allocator, int width,
                                               int height, const struct wlr_drm_format* format) {
    return allocator->impl->create_buffer(allocator, width, height, format);
}

// Only the allocator's buffers have shm attributes; those of clients do not.
bool wlr_buffer_get_dmabuf(struct wlr_buffer* buffer, struct wlr_dmabuf_attributes* dmabuf) {
    struct wlr_shm_attributes memory;
    if (!wlr_buffer_get_shm(buffer, &memory)) {
        return false;
    }
    *dmabuf = (struct wlr_dmabuf_attributes){
        .width = memory.width, .height = memory.height, .format = memory.format};
    return true;
}

EGLImageKHR wlr_egl_create_image_from_dmabuf(struct wlr_egl* egl,
                                             struct wlr_dmabuf_attributes* dmabuf,
                                             bool* external_only) {
    *external_only = false;
    GLuint storage = 0;
    glGenRenderbuffers(1, &storage);
    glBindRenderbuffer(GL_RENDERBUFFER, storage);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8_OES, dmabuf->width, dmabuf->height);
    EGLImageKHR image = egl->procs.eglCreateImageKHR(
        egl->display, egl->context, EGL_GL_RENDERBUFFER_KHR, (void*)(uintptr_t)storage, NULL);
    glDeleteRenderbuffers(1, &storage); // The image keeps the pixels.
    return image;
}
