// What the preloaded libraries share.
#pragma once

#include <dlfcn.h>
#include <limits.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#define REAL(function) ((__typeof__(&(function)))dlsym(RTLD_NEXT, #function))

static inline bool has_fault(const char* name) {
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/%s", getenv("XDG_RUNTIME_DIR"), name);
    return access(path, F_OK) == 0;
}
