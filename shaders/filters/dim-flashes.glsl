// @about Dims what flashes more than three times a second. It is an aid for viewers with photosensitive epilepsy, and no certification.
// @kind effect
// @only-on output window surround
// @example dim-flashes()
