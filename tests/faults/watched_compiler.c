// For LD_PRELOAD: tells which thread links each program and which display each context is on, and
// misbehaves while a file of the fault's name is in XDG_RUNTIME_DIR.
#define _GNU_SOURCE

#include "faults.h"

#include <EGL/egl.h>
#include <GLES2/gl2.h>
#include <string.h>

void glLinkProgram(GLuint program) {
    fputs(gettid() == getpid() ? "linking on the loop\n" : "linking aside\n", stderr);
    while (has_fault("slow-compiler")) {
        usleep(1000);
    }
    REAL(glLinkProgram)(program);
}

// The reading of the file NAME is stuck while there is a file `NAME.slow`, a name that causes no
// reload.
FILE* fdopen(int fd, const char* modes) {
    char link[64];
    char file[PATH_MAX] = "";
    char fault[NAME_MAX + 8];
    snprintf(link, sizeof link, "/proc/self/fd/%d", fd);
    if (gettid() != getpid() && readlink(link, file, sizeof file - 1) > 0) {
        snprintf(fault, sizeof fault, "%.*s.slow", NAME_MAX, basename(file));
        if (has_fault(fault)) {
            fprintf(stderr, "stuck in %s\n", basename(file));
        }
        while (has_fault(fault)) {
            usleep(1000);
        }
    }
    return REAL(fdopen)(fd, modes);
}

const GLubyte* glGetString(GLenum name) {
    return name == GL_RENDERER && has_fault("hardware") ? (const GLubyte*)"played GPU"
                                                        : REAL(glGetString)(name);
}

EGLContext eglCreateContext(EGLDisplay dpy, EGLConfig config, EGLContext share_context,
                            const EGLint* attrib_list) {
    if (gettid() != getpid() && has_fault("no-second-context")) {
        return EGL_NO_CONTEXT;
    }
    fprintf(stderr, "a context on display %p\n", dpy);
    return REAL(eglCreateContext)(dpy, config, share_context, attrib_list);
}
