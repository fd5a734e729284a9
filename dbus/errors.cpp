#include "dbus/errors.hpp"

#include "dbus/names.hpp"
#include "filters/base/error.hpp"
#include "filters/base/text.hpp"

namespace scrim::bus {

namespace {

const char* name_of(ErrorKind kind) {
    switch (kind) {
    case ErrorKind::InvalidChain:
        return "InvalidChain";
    case ErrorKind::InvalidTarget:
        return "InvalidTarget";
    case ErrorKind::InvalidSlot:
        return "InvalidSlot";
    case ErrorKind::InvalidArgument:
        return "InvalidArgument";
    case ErrorKind::InvalidConfiguration:
        return "InvalidConfiguration";
    case ErrorKind::InvalidFile:
        return "InvalidFile";
    case ErrorKind::NotFound:
        return "NotFound";
    case ErrorKind::LimitExceeded:
        return "LimitExceeded";
    case ErrorKind::Denied:
        return "Denied";
    case ErrorKind::Failed:
        break;
    }
    return "Failed";
}

sdbus::Error error_of(ErrorKind kind, std::string_view message) {
    constexpr std::size_t longest = 8192; // A message may quote what the caller sent.
    return {ErrorName{std::string(error_prefix) + name_of(kind)},
            valid_utf8(message.substr(0, longest))};
}

} // namespace

sdbus::Error current_error() {
    try {
        throw;
    } catch (const Error& error) {
        return error_of(error.kind(), error.what());
    } catch (const std::exception& error) {
        return error_of(ErrorKind::Failed, error.what());
    } catch (...) {
        return error_of(ErrorKind::Failed, "an unknown failure");
    }
}

} // namespace scrim::bus
