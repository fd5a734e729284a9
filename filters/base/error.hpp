#pragma once

#include <stdexcept>
#include <string>

namespace scrim {

/// Each kind is one `org.scrim.Compositor1.Error.*` name on the bus.
enum class ErrorKind {
    InvalidChain,
    InvalidTarget,
    InvalidSlot,
    InvalidArgument,
    InvalidConfiguration,
    InvalidFile,
    NotFound,
    LimitExceeded,
    Denied,
    Failed,
};

/// A refusal whose message is written for the user, and names the cause.
class Error : public std::runtime_error {
public:
    Error(ErrorKind kind, const std::string& message) : std::runtime_error(message), kind_(kind) {}
    ErrorKind kind() const { return kind_; }

private:
    ErrorKind kind_;
};

} // namespace scrim
