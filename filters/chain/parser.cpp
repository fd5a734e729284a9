#include "filters/chain/parser.hpp"

#include "filters/base/text.hpp"
#include "filters/chain/arguments.hpp"
#include "filters/chain/declarations.hpp"
#include "filters/chain/limits.hpp"

#include <fmt/core.h>

namespace scrim {
namespace {

struct PlaceName {
    Place place;
    std::string_view in_header;
    std::string_view in_prose;
};

constexpr PlaceName place_names[] = {
    {Place::Output, "output", "an output's content"},
    {Place::Window, "window", "a window's content"},
    {Place::Backdrop, "backdrop", "a window's backdrop"},
    {Place::Surround, "surround", "a window's surround"},
};

/// Why the filter may not stand there; empty if it may.
std::string objection(const FilterDefinition& definition, Place place) {
    if (place == Place::OutputRegions && definition.no_regions) {
        return definition.name + " works on a whole output, and cannot be given regions";
    }
    if (place == Place::Anywhere || definition.only_on.empty()) {
        return {};
    }
    std::string allowed;
    for (const PlaceName& name : place_names) {
        if (std::ranges::count(definition.only_on, name.in_header) > 0) {
            if (name.place == (place == Place::OutputRegions ? Place::Output : place)) {
                return {};
            }
            allowed += fmt::format("{}{}", allowed.empty() ? "" : " or ", name.in_prose);
        }
    }
    return fmt::format("{} works only on {}", definition.name, allowed);
}

/// What follows a pasted value has been checked already. Nothing may follow a bare chain.
void skip_ending(Scanner& scanner, bool is_pasted) {
    if (scanner.take('!')) {
        if (scanner.peek_word() != "important") {
            scanner.fail_expecting("\"important\"");
        }
        scanner.word();
    }
    if (is_pasted && (scanner.peek() == ';' || scanner.peek() == '}')) {
        return;
    }
    scanner.take(';');
    scanner.expect_end();
}

class ChainParser {
public:
    ChainParser(Place place, Lookup& lookup) : place_(place), lookup_(lookup) {}

    /// Adds the filters of a chain, or of a preset within it.
    void read(std::string_view text) {
        if (text.size() > limits::chain_bytes) {
            throw Error(ErrorKind::LimitExceeded,
                        fmt::format("the chain is {} bytes long, over the limit of {}", text.size(),
                                    limits::chain_bytes));
        }
        Scanner scanner(text, ErrorKind::InvalidChain);
        const std::optional<Scanner> pasted = find_filter_value(scanner);
        scanner = pasted.value_or(scanner);
        if (at_end_of_value(scanner)) {
            scanner.fail(scanner.position(), "the chain is empty; write none for no filter");
        }
        Scanner after_none = scanner;
        if (means_none(after_none.word()) && at_end_of_value(after_none)) {
            scanner = after_none;
        }
        while (!at_end_of_value(scanner)) {
            read_item(scanner);
        }
        skip_ending(scanner, pasted.has_value());
    }

    Chain result() && { return std::move(chain_); }

private:
    bool means_none(const std::string& word) const {
        const bool resets = word == "initial" || word == "unset" || word == "revert";
        return word == "none" || (resets && lookup_.preset(word) == nullptr);
    }

    void read_item(Scanner& scanner) {
        const std::size_t start = scanner.position();
        if (scanner.peek() == ',') {
            scanner.fail(start, "filters are separated by spaces, not commas");
        }
        if (!scanner.at_name()) {
            scanner.fail_expecting("a filter or a preset");
        }
        const Scanner before = scanner;
        const std::string name = scanner.word();
        const bool is_call = scanner.take('(');
        const DefinitionPtr definition = lookup_.filter(name);
        const bool is_preset = lookup_.preset(name) != nullptr;
        if (is_call && definition) {
            read_filter(scanner, start, definition);
        } else if (!is_call && is_preset) {
            read_preset(scanner, start, name);
        } else if (definition) {
            scanner.fail(start, fmt::format("{0} is a filter, and needs brackets: {0}()", name));
        } else if (is_preset) {
            scanner.fail(start, name + " is a preset, and takes no brackets");
        } else if (name == "none") {
            scanner.fail(start, "none must stand alone");
        } else if (!is_call && scanner.peek() == ':' && name.ends_with("filter")) {
            scanner.fail(start, "a \";\" is missing before " + in_quotes(name));
        } else {
            before.refuse_unsupported();
            const std::string advice = lookup_.advice_on(name);
            scanner.fail(
                start,
                fmt::format("unknown {} {}{}", is_call ? "filter" : "filter or preset",
                            in_quotes(name),
                            advice.empty() ? suggestion(name, known_names()) : ": " + advice));
        }
    }

    void read_filter(Scanner& scanner, std::size_t start, const DefinitionPtr& definition) {
        if (chain_.size() == limits::chain_filters) {
            scanner.fail(
                start,
                fmt::format("the chain is over the limit of {} filters", limits::chain_filters),
                ErrorKind::LimitExceeded);
        }
        if (const std::string cause = objection(*definition, place_); !cause.empty()) {
            scanner.fail(start, cause);
        }
        chain_.push_back({definition, read_arguments(scanner, *definition, lookup_)});
        if (definition->objection_to != nullptr) {
            if (const std::string cause = definition->objection_to(chain_.back()); !cause.empty()) {
                scanner.fail(start, cause);
            }
        }
        if (const float reach = chain_.back().reach(); reach > limits::reach) {
            scanner.fail(start,
                         fmt::format("{} would reach {} pixels, over the limit of {}",
                                     definition->name, reach, limits::reach),
                         ErrorKind::LimitExceeded);
        }
    }

    void read_preset(const Scanner& scanner, std::size_t start, const std::string& name) {
        if (auto first = std::ranges::find(open_presets_, name); first != open_presets_.end()) {
            std::string cycle;
            for (; first != open_presets_.end(); ++first) {
                cycle += *first + " -> ";
            }
            scanner.fail(start, "presets form a cycle: " + cycle + name);
        }
        if (open_presets_.size() == limits::preset_depth) {
            scanner.fail(
                start,
                fmt::format("presets nest deeper than the limit of {}", limits::preset_depth),
                ErrorKind::LimitExceeded);
        }
        // Presets that are `none` add no filter, so the limit on filters does not bound the work.
        if (++preset_uses_ > limits::preset_uses) {
            scanner.fail(start,
                         fmt::format("the chain is over the limit of {} uses of presets",
                                     limits::preset_uses),
                         ErrorKind::LimitExceeded);
        }
        open_presets_.push_back(name);
        try {
            read(*lookup_.preset(name));
        } catch (const Error& error) {
            scanner.fail(start, fmt::format("in preset \"{}\": {}", name, error.what()),
                         error.kind());
        }
        open_presets_.pop_back();
    }

    std::vector<std::string> known_names() const {
        std::vector<std::string> names = lookup_.names();
        names.insert(names.begin(), "none");
        return names;
    }

    Place place_;
    Lookup& lookup_;
    Chain chain_;
    std::vector<std::string> open_presets_;
    std::size_t preset_uses_ = 0;
};

} // namespace

Chain parse_chain(std::string_view text, Place place, Lookup& lookup) {
    ChainParser parser(place, lookup);
    parser.read(text);
    return std::move(parser).result();
}

} // namespace scrim
