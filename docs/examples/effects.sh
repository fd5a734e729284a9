#!/bin/sh
set -e
scrim() { # On a board, leave out --user.
    busctl --user -- call org.scrim.Compositor1 /org/scrim/Compositor1 org.scrim.Compositor1 "$@"
}

scrim SetEffect 'sssa{sv}' 'output:*' content 'sepia(0.6)' 1 duration-ms u 300
scrim GetEffect ss 'output:*' content

# Two changes in one frame.
scrim ApplyBatch 'a(sv)' 2 \
    ClearEffect '(ssa{sv})' 'output:*' '' 0 \
    ConfigureWindow '(sa{sv}a{sv})' app:media 1 x i -40 0
