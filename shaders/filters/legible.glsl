// @about Darkens or lightens each pixel just enough for text to be read on it, and keeps its hue.
// @kind effect
// @param ratio number default=4.5 min=1 max=21 neutral=1 -- The least contrast with the text, as WCAG 2 measures it.
// @param text colour default=white discrete -- The colour of the text, which must be opaque.
// @example legible(7)
