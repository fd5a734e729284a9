#pragma once

#include <sys/resource.h>

#include <algorithm>

namespace scrim {

/// Sets this process's soft limit on descriptors, as far as the hard one allows, until it dies.
class DescriptorLimit {
public:
    explicit DescriptorLimit(rlim_t most) {
        getrlimit(RLIMIT_NOFILE, &before_);
        const rlimit wanted{std::min(most, before_.rlim_max), before_.rlim_max};
        setrlimit(RLIMIT_NOFILE, &wanted);
    }
    DescriptorLimit(const DescriptorLimit&) = delete;
    DescriptorLimit& operator=(const DescriptorLimit&) = delete;
    ~DescriptorLimit() { setrlimit(RLIMIT_NOFILE, &before_); }

    rlim_t before() const { return before_.rlim_cur; }

private:
    rlimit before_{};
};

} // namespace scrim
