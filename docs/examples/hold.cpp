// Dims what is behind a dialog until Enter is pressed, or this program dies.
// g++ -std=c++17 hold.cpp $(pkg-config --cflags --libs sdbus-c++)
#include <sdbus-c++/sdbus-c++.h>

#include <iostream>

int main() try {
    const auto bus = sdbus::createSessionBusConnection(); // On a board, the system bus.
    using BusName = decltype(bus->getUniqueName());       // Differs between sdbus-c++ 1 and 2.
    const auto scrim = sdbus::createProxy(*bus, BusName{"org.scrim.Compositor1"},
                                          sdbus::ObjectPath{"/org/scrim/Compositor1"});

    const std::map<std::string, sdbus::Variant> options{{"duration-ms", sdbus::Variant(200U)},
                                                        {"hold", sdbus::Variant(true)}};
    std::uint32_t matched = 0;
    scrim->callMethod("SetEffect")
        .onInterface("org.scrim.Compositor1")
        .withArguments("app:dialog", "surround", "blur(12px) dim(0.4)", options)
        .storeResultsTo(matched);
    std::cout << matched << " windows match. Press Enter to end.\n";
    std::cin.get();
} catch (const sdbus::Error& error) {
    std::cerr << error.getName() << ": " << error.getMessage() << '\n';
    return 1;
}
