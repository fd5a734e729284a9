#pragma once

#include <set>
#include <string>
#include <string_view>

namespace scrim {

/// Sends wlroots' messages the same way as ours. Only errors, unless `verbose`.
void start_logging(bool verbose);

/// One line on stderr. Control characters are escaped, since much of the text is clients'.
void log_line(std::string_view text);

/// For what may happen again and again. Clients can vary the text, so in the end it falls silent.
class LogOnce {
public:
    void operator()(const std::string& text);

private:
    std::set<std::string> logged_;
};

} // namespace scrim
