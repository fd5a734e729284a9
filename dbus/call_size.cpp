#include "dbus/call_size.hpp"

#include "filters/base/error.hpp"

#include <fmt/format.h>

namespace scrim::bus {

namespace {

class CallSize {
public:
    explicit CallSize(sd_bus_message* call) : call_(call) {}

    /// Counts all that is left of the current container.
    void count_values() {
        char type = 0;
        const char* contents = nullptr;
        while (checked(sd_bus_message_peek_type(call_, &type, &contents)) > 0) {
            if (++values_ > most_values_in_a_call) {
                throw Error(ErrorKind::LimitExceeded,
                            fmt::format("a call may hold {} values", most_values_in_a_call));
            }
            if (contents != nullptr) {
                checked(sd_bus_message_enter_container(call_, type, contents));
                count_values();
                checked(sd_bus_message_exit_container(call_));
            } else if (type == SD_BUS_TYPE_STRING || type == SD_BUS_TYPE_OBJECT_PATH ||
                       type == SD_BUS_TYPE_SIGNATURE) {
                count_text(type);
            } else {
                std::uint64_t widest = 0;
                checked(sd_bus_message_read_basic(call_, type, &widest));
            }
        }
    }

    std::size_t bytes() const {
        constexpr std::size_t of_a_message = 1024;
        constexpr std::size_t of_a_value = 128;
        return of_a_message + of_a_value * values_ + 2 * text_;
    }

private:
    void count_text(char type) {
        const char* text = nullptr;
        if (sd_bus_message_read_basic(call_, type, static_cast<void*>(&text)) <= 0) {
            throw Error(ErrorKind::InvalidArgument, "the call holds text that is not valid UTF-8");
        }
        text_ += std::string_view(text).size();
        if (text_ > most_text_in_a_call) {
            throw Error(ErrorKind::LimitExceeded,
                        fmt::format("a call may hold {} bytes of text", most_text_in_a_call));
        }
    }

    sd_bus_message* call_;
    std::size_t values_ = 0;
    std::size_t text_ = 0;
};

} // namespace

std::size_t check_call_size(sd_bus_message* call) {
    CallSize size(call);
    size.count_values();
    checked(sd_bus_message_rewind(call, 1));
    return size.bytes();
}

} // namespace scrim::bus
