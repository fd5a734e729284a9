#include "dbus/arguments.hpp"

#include "dbus/values.hpp"
#include "filters/base/error.hpp"
#include "filters/base/text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <limits>

namespace scrim::bus {

namespace {

Error unknown(std::string_view what, const std::string& name,
              const std::vector<std::string>& known) {
    const std::string shown = name.substr(0, 64);
    const std::string nearest = suggestion(shown, known);
    return {ErrorKind::InvalidArgument,
            fmt::format("unknown {} \"{}\"{}", what, shown,
                        nearest.empty() ? fmt::format("; known are {}", fmt::join(known, ", "))
                                        : nearest)};
}

template <typename Plain>
const Plain* plain_in(const Tree& tree) {
    return tree.plain ? std::get_if<Plain>(&*tree.plain) : nullptr;
}

/// Script languages send whole numbers as doubles.
template <typename Whole>
std::optional<Whole> whole_in(const Tree& tree) {
    double number = std::numeric_limits<double>::quiet_NaN();
    if (const auto* integer = plain_in<std::int64_t>(tree)) {
        number = static_cast<double>(*integer);
    } else if (const auto* real = plain_in<double>(tree)) {
        number = *real;
    }
    if (number >= std::numeric_limits<Whole>::min() &&
        number <= std::numeric_limits<Whole>::max() && std::floor(number) == number) {
        return static_cast<Whole>(number);
    }
    return std::nullopt;
}

std::optional<Box> box_in(const Tree& tree) {
    std::array<int, 4> sides{};
    if (tree.children.size() != sides.size()) {
        return std::nullopt;
    }
    for (std::size_t i = 0; i < sides.size(); ++i) {
        const std::optional<int> side = whole_in<int>(tree.children[i]);
        if (!side) {
            return std::nullopt;
        }
        sides.at(i) = *side;
    }
    return Box{sides[0], sides[1], sides[2], sides[3]};
}

class Options {
public:
    Options(const Dictionary& given, const std::vector<std::string>& known) {
        for (const auto& [name, value] : given) {
            if (std::ranges::find(known, name) == known.end()) {
                throw unknown("option", name, known);
            }
            values_.emplace(name, tree_of(value));
        }
    }

    bool flag(const std::string& name) const {
        return plain<bool>(name, "a boolean (b)").value_or(false);
    }

    Timing timing() const {
        Timing timing;
        if (const Tree* given = find("duration-ms")) {
            const auto milliseconds = whole_in<std::uint32_t>(*given);
            if (!milliseconds) {
                throw wrong("duration-ms", "a whole number from 0 to 4294967295 (u)");
            }
            timing.duration = std::chrono::milliseconds(*milliseconds);
        }
        timing.easing = plain<std::string>("easing", "text (s)").value_or(timing.easing);
        return timing;
    }

    std::vector<Box> regions() const {
        const char* expected = "an array of x, y, width and height (a(iiii))";
        std::vector<Box> boxes;
        if (const Tree* given = find("regions")) {
            if (!given->is_container) {
                throw wrong("regions", expected);
            }
            for (const Tree& child : given->children) {
                const std::optional<Box> box = box_in(child);
                if (!box) {
                    throw wrong("regions", expected);
                }
                boxes.push_back(*box);
            }
        }
        return boxes;
    }

private:
    static Error wrong(std::string_view name, std::string_view expected) {
        return {ErrorKind::InvalidArgument,
                fmt::format("the option \"{}\" must be {}", name, expected)};
    }

    const Tree* find(const std::string& name) const {
        const auto found = values_.find(name);
        return found == values_.end() ? nullptr : &found->second;
    }

    template <typename Plain>
    std::optional<Plain> plain(const std::string& name, std::string_view expected) const {
        const Tree* given = find(name);
        if (given == nullptr) {
            return std::nullopt;
        }
        if (const auto* value = plain_in<Plain>(*given)) {
            return *value;
        }
        throw wrong(name, expected);
    }

    std::map<std::string, Tree> values_;
};

template <typename Arguments>
Arguments unpacked(const BatchCall& call, std::string_view signature) {
    const sdbus::Variant& arguments = std::get<1>(call);
    const std::string given = arguments.peekValueType();
    if (given != signature) {
        throw Error(ErrorKind::InvalidArgument,
                    fmt::format("{} takes {}, not {}", std::get<0>(call), signature, given));
    }
    return arguments.get<Arguments>();
}

Request batch_request(const BatchCall& call) {
    using std::get;
    const std::string& method = get<0>(call);
    if (method == "SetEffect") {
        const auto given = unpacked<SetArguments>(call, "(sssa{sv})");
        return set_request(get<0>(given), get<1>(given), get<2>(given), get<3>(given));
    }
    if (method == "ClearEffect") {
        const auto given = unpacked<ClearArguments>(call, "(ssa{sv})");
        return clear_request(get<0>(given), get<1>(given), get<2>(given));
    }
    if (method == "ConfigureWindow") {
        const auto given = unpacked<ConfigureArguments>(call, "(sa{sv}a{sv})");
        return configure_request(get<0>(given), get<1>(given), get<2>(given));
    }
    throw unknown("method", method, {"SetEffect", "ClearEffect", "ConfigureWindow"});
}

} // namespace

Request set_request(const std::string& target, const std::string& slot, const std::string& chain,
                    const Dictionary& options) {
    const Options read(options, {"duration-ms", "easing", "regions", "hold"});
    return SetEffect{target, slot, chain, read.timing(), read.regions(), read.flag("hold")};
}

Request clear_request(const std::string& target, const std::string& slot,
                      const Dictionary& options) {
    return ClearEffect{target, slot, Options(options, {"duration-ms", "easing"}).timing()};
}

Request configure_request(const std::string& target, const Dictionary& properties,
                          const Dictionary& options) {
    ConfigureWindow request{target, {}, Options(options, {"duration-ms", "easing"}).timing()};
    for (const auto& [key, value] : properties) {
        Tree given = tree_of(value);
        if (!given.plain) {
            throw Error(ErrorKind::InvalidArgument,
                        fmt::format("\"{}\" must be a boolean, a number or text, not of type {}",
                                    key, value.peekValueType()));
        }
        request.keys.emplace(key, std::move(*given.plain));
    }
    return request;
}

std::vector<Request> batch_requests(const std::vector<BatchCall>& calls) {
    if (calls.size() > most_requests_in_a_batch) {
        throw Error(ErrorKind::LimitExceeded, fmt::format("a batch may hold {} calls, not {}",
                                                          most_requests_in_a_batch, calls.size()));
    }
    std::vector<Request> requests;
    for (const BatchCall& call : calls) {
        try {
            requests.push_back(batch_request(call));
        } catch (const Error& error) {
            throw Error(error.kind(),
                        fmt::format("call {}: {}", requests.size() + 1, error.what()));
        }
    }
    return requests;
}

bool wants_unfiltered(const Dictionary& options) {
    return Options(options, {"unfiltered"}).flag("unfiltered");
}

} // namespace scrim::bus
