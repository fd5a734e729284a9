#include "build_config.hpp"
#include "config/configuration.hpp"
#include "dbus/scrimctl/verbs.hpp"
#include "dbus/scrimctl/words.hpp"
#include "filters/base/error.hpp"
#include "filters/preview.hpp"

#include <unistd.h>

namespace scrim::ctl {

void screenshot(Client& client, const Command& command) {
    const std::map<std::string, sdbus::Variant> options{
        {"unfiltered", sdbus::Variant(command.unfiltered)}};
    const auto [file, width, height] =
        command.window ? client.ScreenshotWindow(sendable(*command.window), options)
                       : client.Screenshot(sendable(command.name), options);
    Picture picture = Picture::blank({static_cast<int>(width), static_cast<int>(height)});
    for (std::size_t done = 0; done < picture.rgba.size();) {
        const ssize_t count = read(file.get(), &picture.rgba[done], picture.rgba.size() - done);
        if (count <= 0) {
            throw Error(ErrorKind::LimitExceeded,
                        "the screenshot was pushed out by newer ones before it could be read");
        }
        done += static_cast<std::size_t>(count);
    }
    write_png(command.result, picture);
}

void preview(const Command& command) {
    const Chain chain = local_catalogue(command).parse(command.chain);
    write_png(command.result, filter_picture(read_png(command.input), chain));
}

Catalogue local_catalogue(const Command& command) {
    const std::filesystem::path file = find_configuration(command.configuration);
    Catalogue loaded = load_configuration(file).catalogue;
    if (!file.empty()) {
        return loaded;
    }
    // With no configuration's folder, the files that a chain names are in the current one.
    Catalogue here({std::filesystem::current_path(), SCRIM_DATA_FOLDER});
    for (const DefinitionPtr& filter : loaded.filters()) {
        if (!filter->built_in) {
            here.add_filter(filter);
        }
    }
    return here;
}

} // namespace scrim::ctl
