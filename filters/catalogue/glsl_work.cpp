#include "filters/catalogue/glsl_work.hpp"

#include "filters/base/error.hpp"
#include "filters/base/text.hpp"
#include "filters/catalogue/glsl_tokens.hpp"
#include "filters/chain/limits.hpp"

#include <fmt/core.h>

#include <charconv>
#include <cmath>
#include <map>
#include <set>

namespace scrim {
namespace {

constexpr std::size_t deepest_nesting = 64;

/// As so many texture reads. On llvmpipe a function such as `sin` takes about as long as one.
double reads_for(std::string_view token, const FilterDefinition& definition) {
    constexpr std::array slow{"fetch", "texture2D", "texture2DProj", "sin", "cos",  "tan", "asin",
                              "acos",  "atan",      "pow",           "exp", "exp2", "log", "log2"};
    const bool is_image = std::ranges::any_of(definition.parameters, [&](const Parameter& each) {
        return each.type == ParameterType::Image && glsl_name(each.name) == token;
    });
    return is_image || std::ranges::find(slow, token) != slow.end() ? 1 : 1.0 / 64;
}

/// Goes through the tokens once, adding up how often each is run.
class WorkCounter {
public:
    explicit WorkCounter(const FilterDefinition& definition)
        : definition_(definition), tokens_(glsl_tokens(definition.source)) {}

    /// Returns the reads of the costliest function.
    double count() {
        for (; at_ < tokens_.size(); ++at_) {
            const std::string_view token = tokens_[at_];
            if (token == "#") {
                read_directive();
            } else if (token == "for") {
                read_loop();
            } else {
                note(token);
            }
        }
        double most = 0;
        for (const auto& [function, reads] : reads_) {
            most = std::max(most, reads);
        }
        return most;
    }

private:
    struct Loop {
        std::string_view index;
        double runs = 1; ///< With the loops around it.
        std::size_t depth = 0;
    };

    std::string_view peek(std::size_t ahead) const {
        return at_ + ahead < tokens_.size() ? tokens_[at_ + ahead] : "";
    }
    bool take(std::string_view token) {
        const bool found = peek(0) == token;
        at_ += found ? 1 : 0;
        return found;
    }
    std::size_t offset_of(std::size_t token) const {
        return tokens_[std::min(token, tokens_.size() - 1)].data() - definition_.source.data();
    }

    [[noreturn]] void refuse(const std::string& why) const {
        const std::string_view before =
            std::string_view(definition_.source).substr(0, offset_of(at_));
        throw Error(ErrorKind::InvalidFile,
                    fmt::format("{}:{}: {}", printable(definition_.file),
                                1 + std::count(before.begin(), before.end(), '\n'), why));
    }

    /// A number, or a name that was given one.
    std::optional<double> take_constant() {
        const double sign = take("-") ? -1 : 1;
        const std::string_view token = peek(0);
        double value = 0;
        if (const auto known = constants_.find(token); known != constants_.end()) {
            value = known->second;
        } else if (token.empty() ||
                   std::from_chars(token.begin(), token.end(), value).ptr != token.end()) {
            return std::nullopt;
        }
        ++at_;
        return std::isfinite(value) ? std::optional(sign * value) : std::nullopt;
    }

    /// A macro could hide anything, so it may only name a number.
    void read_directive() {
        if (peek(1) == "version") {
            refuse("remove the #version line: a filter is a part of a GLSL ES 1.00 shader");
        }
        if (peek(1) != "define") {
            refuse("the only directive that a filter may use is #define");
        }
        const std::size_t line_end = definition_.source.find('\n', offset_of(at_));
        const std::string_view name = peek(2);
        at_ += 3;
        const std::optional<double> value = take_constant();
        if (!value || (at_ < tokens_.size() && offset_of(at_) < line_end)) {
            at_ -= 2;
            refuse("#define may only name a number; use a const or a function");
        }
        constants_[name] = *value;
        --at_;
    }

    void read_loop() {
        const auto require = [&](bool met) {
            if (!met) {
                refuse(
                    "a loop must count between constants, as in for (int i = -2; i <= 2; i++) {");
            }
        };
        require(take("for") && take("(") && (take("int") || take("float")));
        const std::string_view index = peek(0);
        require(take(index) && take("="));
        const std::optional<double> first = take_constant();
        require(first && take(";") && take(index) && (peek(0) == "<" || peek(0) == ">"));
        const bool rises = take("<") || !take(">");
        take("=");
        const std::optional<double> last = take_constant();
        require(last && take(";"));

        const std::string_view sign = rises ? "+" : "-";
        std::optional<double> step = 1;
        if (take(sign)) {
            require(take(sign) && take(index));
        } else {
            require(take(index) && take(sign));
            step = take(sign) ? step : (take("=") ? take_constant() : std::nullopt);
        }
        // A step that is small beside the index would be rounded away, and the loop never end.
        require(step && *step > 0 && std::max(std::abs(*first), std::abs(*last)) < 512 * *step &&
                take(")") && peek(0) == "{");
        loops_.push_back({index, runs() * (std::abs(*last - *first) / *step + 1), depth_++});
    }

    double runs() const { return loops_.empty() ? 1 : loops_.back().runs; }

    void note(std::string_view token) {
        if (token == "while" || token == "do" || token == "out" || token == "inout" ||
            token == "\\") {
            refuse(fmt::format("a filter may not use \"{}\": its work must be known beforehand",
                               token));
        }
        if (changes_an_index(token)) {
            refuse(
                fmt::format("the loop index {} may not be changed in the loop", printable(token)));
        }
        if (token == "const" && peek(3) == "=") {
            note_constant();
        } else if (token == "[") {
            note_array();
        } else if (token == "(" && depth_ == 0 && at_ > 0) {
            function_ = tokens_[at_ - 1];
        }
        nest(token);

        const auto callee = peek(1) == "(" && depth_ > 0 ? work_.find(token) : work_.end();
        if (callee != work_.end() && !defined_.contains(token)) {
            called_early_.insert(token);
        }
        double& work = work_[function_];
        work += runs() * (1 + (callee != work_.end() && token != function_ ? callee->second : 0));
        reads_[function_] +=
            runs() * (reads_for(token, definition_) +
                      (callee != work_.end() && token != function_ ? reads_[token] : 0));
        if (work > limits::shader_work) {
            refuse(
                fmt::format("too much work for one pixel: with its loops and calls written out, a "
                            "function may have {} words and marks",
                            limits::shader_work));
        }
        // What it costs was not known at those calls.
        if (token == "{" && depth_ == 1 && called_early_.contains(function_)) {
            refuse(fmt::format("define {} before it is first called", printable(function_)));
        }
        if (token == "{" && depth_ == 1) {
            defined_.insert(function_);
        }
    }

    void nest(std::string_view token) {
        if (token == "{" || token == "(") {
            if (++depth_ > deepest_nesting) {
                refuse(fmt::format("brackets may nest {} deep", deepest_nesting));
            }
        } else if ((token == "}" || token == ")") && depth_ > 0) {
            --depth_;
            if (!loops_.empty() && loops_.back().depth == depth_) {
                loops_.pop_back();
            }
        }
    }

    void note_constant() {
        const std::size_t start = at_;
        const std::string_view name = peek(2);
        at_ += 4;
        const std::optional<double> value = take_constant();
        const bool is_plain = value && peek(0) == ";";
        at_ = start;
        if (constants_.contains(name) && !(is_plain && constants_[name] == *value)) {
            refuse(fmt::format("the constant {} is declared twice", printable(name)));
        }
        if (is_plain) {
            constants_[name] = *value;
        }
    }

    void note_array() {
        const std::size_t start = at_++;
        const std::optional<double> size = take_constant();
        at_ = start;
        if (size.value_or(0) > limits::shader_array) {
            refuse(fmt::format("an array may have {} elements", limits::shader_array));
        }
    }

    bool changes_an_index(std::string_view token) const {
        if (std::none_of(loops_.begin(), loops_.end(),
                         [&](const Loop& loop) { return loop.index == token; })) {
            return false;
        }
        std::size_t before = at_ - 1;
        std::size_t after = 1;
        for (; tokens_[before] == "(" && peek(after) == ")"; ++after) {
            --before;
        }
        const auto is_step = [](std::string_view a, std::string_view b) {
            return a == b && (a == "+" || a == "-");
        };
        const std::string_view next = peek(after);
        return (next == "=" && peek(after + 1) != "=") || is_step(next, peek(after + 1)) ||
               (next.find_first_of("+-*/") == 0 && peek(after + 1) == "=") ||
               is_step(tokens_[before - 1], tokens_[before]);
    }

    const FilterDefinition& definition_;
    std::vector<std::string_view> tokens_;
    std::size_t at_ = 0;
    std::size_t depth_ = 0;
    std::string_view function_;
    std::vector<Loop> loops_;
    std::map<std::string_view, double> constants_;
    std::map<std::string_view, double> work_;
    std::map<std::string_view, double> reads_;
    std::set<std::string_view> defined_;
    std::set<std::string_view> called_early_;
};

} // namespace

void check_work(const FilterDefinition& definition) {
    WorkCounter(definition).count();
}

double work_per_pixel(const FilterDefinition& definition) {
    if (!definition.built_in) {
        return WorkCounter(definition).count();
    }
    // Built-in filters may use GLSL that the counter refuses, but have no long loops.
    double reads = 0;
    for (const std::string_view token : glsl_tokens(definition.source)) {
        reads += reads_for(token, definition);
    }
    return reads;
}

} // namespace scrim
