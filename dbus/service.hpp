#pragma once

#include "control/control.hpp"

#include <functional>
#include <memory>

namespace scrim {

enum class BusKind { System, Session };

/// `org.scrim.Compositor1`. Once made, it never blocks or throws: it connects when the bus is
/// there, and again after the bus went away.
class Service {
public:
    using Log = std::function<void(const std::string&)>;

    Service(Control& control, BusKind bus, Log log);
    ~Service();
    Service(const Service&) = delete;
    Service& operator=(const Service&) = delete;

    /// Stays the same for life, and is readable whenever `dispatch` has work.
    int fd() const;
    /// Does a bounded amount of work, so that a flood of calls cannot starve the screen.
    void dispatch();
    /// The first attempt to take the name has ended, one way or the other.
    bool has_tried() const;

    /// Windows or outputs may have come, gone or changed. Cheap: they are compared in `dispatch`.
    void state_changed();
    void transition_ended(const EndedTransition& transition);
    void quality_changed(const std::string& output, int level);
    /// Only to the caller that grabbed it.
    void key(const std::string& caller, const std::string& key, bool pressed);
    /// `error` is empty if the new configuration is in force.
    void reloaded(const std::string& error);

private:
    class Implementation;
    std::unique_ptr<Implementation> implementation_;
};

} // namespace scrim
