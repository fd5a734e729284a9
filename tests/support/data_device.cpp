#include "tests/support/data_device.hpp"

#include "tests/support/buffer.hpp"

namespace scrim::test {
namespace {

wl_data_device_manager* data_manager(Client& client) {
    return client.global<wl_data_device_manager>(wl_data_device_manager_interface, 3);
}

DataDevice& device_behind(void* data) {
    return *static_cast<DataDevice*>(data);
}

constexpr wl_data_offer_listener offer_listener{
    .offer = [](void* data, wl_data_offer*,
                const char* type) { device_behind(data).types.emplace_back(type); },
    .source_actions = ignore_event,
    .action = ignore_event,
};

} // namespace

DataSource::DataSource(Client& client, std::string text, const std::vector<std::string>& types)
    : text_(std::move(text)),
      source_(wl_data_device_manager_create_data_source(data_manager(client)),
              wl_data_source_destroy) {
    static constexpr wl_data_source_listener listener{
        .target = ignore_event,
        .send =
            [](void* data, wl_data_source*, const char*, int descriptor) {
                const Descriptor file(descriptor);
                const std::string& all = static_cast<DataSource*>(data)->text_;
                checked(write(file.get(), all.data(), all.size()), "write");
            },
        .cancelled = [](void* data,
                        wl_data_source*) { static_cast<DataSource*>(data)->cancelled = true; },
        .dnd_drop_performed = ignore_event,
        .dnd_finished = ignore_event,
        .action = ignore_event,
    };
    wl_data_source_add_listener(get(), &listener, this);
    for (const std::string& type : types) {
        wl_data_source_offer(get(), type.c_str());
        client.roundtrip();
    }
}

DataDevice::DataDevice(Client& client)
    : client_(client),
      device_(wl_data_device_manager_get_data_device(data_manager(client), client.seat()),
              wl_data_device_destroy) {
    static constexpr wl_data_device_listener listener{
        .data_offer =
            [](void* data, wl_data_device*, wl_data_offer* offer) {
                device_behind(data).offers_.emplace_back(offer, wl_data_offer_destroy);
                device_behind(data).types.clear();
                wl_data_offer_add_listener(offer, &offer_listener, data);
            },
        .enter = [](void* data, auto...) { ++device_behind(data).drags_entered; },
        .leave = ignore_event,
        .motion = ignore_event,
        .drop = [](void* data, wl_data_device*) { ++device_behind(data).drops; },
        .selection = [](void* data, wl_data_device*,
                        wl_data_offer* offer) { device_behind(data).selection_ = offer; },
    };
    wl_data_device_add_listener(device_.get(), &listener, this);
    client.roundtrip();
}

void DataDevice::copy(const DataSource& source, std::uint32_t serial) {
    wl_data_device_set_selection(device_.get(), source.get(), serial);
    client_.roundtrip();
}

std::optional<std::string> DataDevice::paste(Client& owner) {
    client_.roundtrip();
    client_.roundtrip();
    if (selection_ == nullptr) {
        return std::nullopt;
    }
    const Descriptor file = memory_file("", 0);
    wl_data_offer_receive(selection_, types.at(0).c_str(), file.get());
    client_.roundtrip();
    owner.roundtrip();
    return contents_of(file);
}

void DataDevice::drag(const DataSource& source, const Surface& origin, const Surface* icon,
                      std::uint32_t serial) {
    wl_data_device_start_drag(device_.get(), source.get(), origin.get(),
                              icon != nullptr ? icon->get() : nullptr, serial);
    client_.roundtrip();
}

void DataDevice::accept_drag() {
    constexpr auto copy = WL_DATA_DEVICE_MANAGER_DND_ACTION_COPY;
    client_.roundtrip();
    wl_data_offer_accept(offers_.back().get(), 0, types.at(0).c_str());
    wl_data_offer_set_actions(offers_.back().get(), copy, copy);
    client_.roundtrip();
}

} // namespace scrim::test
