#pragma once

#include <CLI/CLI.hpp>

#include <string>
#include <utility>

namespace scrim {

/// CLI11's help, with the footer as it was written. From 2.5 on, CLI11 would fill it as a
/// paragraph, which ruins tables and examples.
class HelpFormat : public CLI::Formatter {
public:
    std::string make_footer(const CLI::App* /*app*/) const override { return {}; }

    std::string make_help(const CLI::App* app, std::string name,
                          CLI::AppFormatMode mode) const override {
        std::string help = Formatter::make_help(app, std::move(name), mode);
        help.erase(help.find_last_not_of(" \n") + 1);
        return help + "\n\n" + app->get_footer() + "\n";
    }
};

} // namespace scrim
