#pragma once

/// What a test sends to the played touch screen, which sends it back once scrim has handled it.
struct played_touch {
    enum { PLAYED_DOWN, PLAYED_MOTION, PLAYED_UP, PLAYED_CANCEL } kind;
    int id;
    double x, y; ///< From 0 to 1.
};
