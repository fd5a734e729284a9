#pragma once

#include "compositor/output/presenter.hpp"
#include "compositor/wlr/output_commit.hpp"

namespace scrim {

/// A display: its mode, its place in the layout, and its frames.
class Output {
public:
    /// `given_size`, from the command line, wins over the first rule's mode.
    Output(wlr_output& device, wlr_output_layout& layout, std::optional<Size> given_size,
           Presenter::Needs needs, std::function<void()> on_reshaped);

    wlr_output& device() const { return device_; }
    Presenter& presenter() { return presenter_; }
    const Presenter& presenter() const { return presenter_; }
    std::string name() const { return device_.name; }
    const OutputRule& rule() const { return rule_; }

    /// It has windows, though its power may be off.
    bool in_use() const { return in_use_; }
    double scale() const { return device_.scale; }
    Size pixels() const; ///< Upright.
    Box box() const;     ///< Logical, in the layout.

    /// Applies what differs from the rule before. What the display cannot do is logged.
    void follow(const OutputRule& rule);
    /// For output management. False if the display refuses.
    bool change(const wlr::OutputChange& change, std::optional<Point> position);
    void set_power(bool on);

    Listeners listeners; ///< For its owner.

private:
    bool light_up(const std::optional<OutputMode>& mode);
    std::vector<wlr_output_mode*> modes_by_preference(const std::optional<OutputMode>& mode) const;
    void place(std::optional<Point> position);

    wlr_output& device_;
    wlr_output_layout& layout_;
    std::optional<Size> given_size_;
    OutputRule rule_;
    bool followed_a_rule_ = false;
    bool in_use_ = false;
    Presenter presenter_;
    std::function<void()> on_reshaped_;
};

} // namespace scrim
