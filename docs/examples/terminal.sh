#!/bin/sh
# Starts foot with a translucent background. Newer versions have another name for its section.
section=colors
if foot --check-config --config=/dev/null -o colors-dark.alpha=1 2>/dev/null; then
    section=colors-dark
fi
exec foot -o $section.alpha=0.4 "$@"
