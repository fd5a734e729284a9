#include "dbus/values.hpp"

#include "filters/base/error.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

namespace scrim::bus {

namespace {

/// Reads a message's values, within the limits of a call.
class Reader {
public:
    explicit Reader(sd_bus_message* message) : message_(message) {}

    /// All that is left of the current container.
    std::vector<Tree> read_all() {
        std::vector<Tree> values;
        char type = 0;
        const char* contents = nullptr;
        while (checked(sd_bus_message_peek_type(message_, &type, &contents)) > 0) {
            if (++values_ > most_values_in_a_call) {
                throw Error(ErrorKind::LimitExceeded,
                            fmt::format("a call may hold {} values", most_values_in_a_call));
            }
            values.push_back(contents != nullptr ? read_container(type, contents)
                                                 : Tree{.plain = read_plain(type)});
        }
        return values;
    }

private:
    Tree read_container(char type, const char* contents) {
        checked(sd_bus_message_enter_container(message_, type, contents));
        std::vector<Tree> children = read_all();
        checked(sd_bus_message_exit_container(message_));
        if (type == SD_BUS_TYPE_VARIANT) {
            return std::move(children.at(0));
        }
        return {.children = std::move(children), .is_container = true};
    }

    std::optional<KeyValue> read_plain(char type) {
        switch (type) {
        case SD_BUS_TYPE_BOOLEAN:
            return read<int>(type) != 0;
        case SD_BUS_TYPE_BYTE:
            return std::int64_t{read<std::uint8_t>(type)};
        case SD_BUS_TYPE_INT16:
            return std::int64_t{read<std::int16_t>(type)};
        case SD_BUS_TYPE_UINT16:
            return std::int64_t{read<std::uint16_t>(type)};
        case SD_BUS_TYPE_INT32:
            return std::int64_t{read<std::int32_t>(type)};
        case SD_BUS_TYPE_UINT32:
            return std::int64_t{read<std::uint32_t>(type)};
        case SD_BUS_TYPE_INT64:
            return read<std::int64_t>(type);
        case SD_BUS_TYPE_UINT64: // Too big stays too big, and does not turn negative.
            return static_cast<std::int64_t>(std::min<std::uint64_t>(
                read<std::uint64_t>(type), std::numeric_limits<std::int64_t>::max()));
        case SD_BUS_TYPE_DOUBLE:
            return read<double>(type);
        case SD_BUS_TYPE_UNIX_FD:
            read<int>(type);
            return std::nullopt;
        default:
            return read_text(type);
        }
    }

    std::string read_text(char type) {
        const char* start = nullptr;
        if (sd_bus_message_read_basic(message_, type, static_cast<void*>(&start)) <= 0) {
            throw Error(ErrorKind::InvalidArgument, "the call holds text that is not valid UTF-8");
        }
        const std::string_view text = start;
        text_ += text.size();
        if (text_ > most_text_in_a_call) {
            throw Error(ErrorKind::LimitExceeded,
                        fmt::format("a call may hold {} bytes of text", most_text_in_a_call));
        }
        return std::string(text);
    }

    template <typename Basic>
    Basic read(char type) {
        Basic value{};
        checked(sd_bus_message_read_basic(message_, type, &value));
        return value;
    }

    sd_bus_message* message_;
    std::size_t values_ = 0;
    std::size_t text_ = 0;
};

} // namespace

Tree tree_of(const sdbus::Variant& variant) {
    sdbus::PlainMessage message = sdbus::createPlainMessage();
    message << variant;
    message.seal();
    message.rewind(true);
    return std::move(Reader(raw_message(message)).read_all().at(0));
}

void check_call_size(sd_bus_message* call) {
    Reader(call).read_all();
    checked(sd_bus_message_rewind(call, 1));
}

} // namespace scrim::bus
