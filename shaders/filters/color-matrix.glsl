// @about Makes each channel a weighted sum of the channels, plus an offset.
// @kind effect
// @param matrix matrix shape=colour neutral="1 0 0 / 0 1 0 / 0 0 1" -- Rows split by "/": 3x3 for RGB, 3x4 with an offset, or 4x5 for RGBA as in SVG.
// @changes-alpha
// @example color-matrix(0 0 1 / 0 1 0 / 1 0 0)
