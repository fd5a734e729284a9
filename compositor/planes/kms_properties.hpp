#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>

namespace scrim {

/// The properties of one KMS object, as they were when they were read.
class KmsProperties {
public:
    KmsProperties() = default;
    KmsProperties(int fd, std::uint32_t object, std::uint32_t type);

    std::uint32_t object() const { return object_; }
    /// 0 if the object has no such property.
    std::uint32_t id_of(const std::string& name) const;
    std::optional<std::uint64_t> value_of(const std::string& name) const;
    /// The number of one of an enumeration's words.
    std::optional<std::uint64_t> choice(const std::string& name, const std::string& word) const;

private:
    struct Property {
        std::uint32_t id = 0;
        std::uint64_t value = 0;
        std::map<std::string, std::uint64_t> choices;
    };

    std::uint32_t object_ = 0;
    std::map<std::string, Property> properties_;
};

} // namespace scrim
