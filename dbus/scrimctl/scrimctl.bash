# shellcheck shell=bash
# Completion for scrimctl. Targets, outputs and filters come from the running compositor.

_scrimctl_keys=(
    # begin generated window-keys
    output
    x
    y
    width
    height
    crop
    fit
    fit-mode
    z
    opacity
    visible
    fade-in
    fade-out
    corner-radius
    depth
    content
    backdrop
    backdrop-alpha
    surround
    video-matrix
    video-range
    punch-through
    modal
    input
    take-focus
    secure
    protected
    hidden-rate
    stale-after
    focus
    close
    # end generated
)
_scrimctl_slots=(
    # begin generated slots
    content
    backdrop
    surround
    # end generated
)

# Prints the values of the key $2 in `scrimctl $1 --json`, each after $3. A client chooses its own
# app id, so only values that mean nothing to the shell are offered.
_scrimctl_values() {
    timeout 2 "${COMP_WORDS[0]}" "${bus[@]}" "$1" --json 2>/dev/null |
        sed -nE "s/^    \"$2\": \"?([A-Za-z0-9._-]+)\"?,?\$/${3-}\\1/p"
}

_scrimctl_targets() {
    [[ $verb == window ]] || _scrimctl_values outputs name output:
    _scrimctl_values windows app-id app:
    _scrimctl_values windows namespace layer:
    _scrimctl_values windows id window:
    _scrimctl_values windows pid match:pid=
}

_scrimctl_options() {
    local timing='--duration --easing --wait'
    case $verb in
    '') echo --version ;;
    windows | outputs | stats | monitor | keys) echo --json ;;
    filters) echo --json --config ;;
    set) echo "$timing" --region --hold ;;
    clear | window) echo "$timing" ;;
    batch) echo --wait ;;
    screenshot) echo --output --window --unfiltered ;;
    preview) echo --config ;;
    doctor) echo --json --size --no-timing --timeout ;;
    esac
    echo --bus --help
}

# Prints what may stand as the verb's argument number $1, or fails if a file name may.
_scrimctl_arguments() {
    case $verb:$1 in
    :*) echo windows outputs filters stats set clear window batch get screenshot explain reload \
        monitor keys preview doctor ;;
    set:1 | get:1 | clear:1 | window:1) _scrimctl_targets ;;
    set:2 | get:2 | clear:2) echo "${_scrimctl_slots[@]}" ;;
    set:3 | preview:3 | filters:1) _scrimctl_values filters name ;;
    window:*) echo "${_scrimctl_keys[@]/%/=}" ;;
    explain:1) _scrimctl_values outputs name ;;
    batch:1 | screenshot:1 | preview:[12]) return 1 ;;
    esac
    return 0
}

_scrimctl() {
    local words=() bus=() verb='' option='' count=1 word last='' offers i
    # Bash breaks words at : and =, so put them together again.
    for ((i = 1; i <= COMP_CWORD; i++)); do
        word=${COMP_WORDS[i]}
        if ((i > 1)) && [[ $word == [:=] || ($last == [:=] && -n $word) ]]; then
            words[-1]+=$word
        else
            words+=("$word")
        fi
        last=$word
    done
    local current=${words[-1]}

    for word in "${words[@]:0:${#words[@]}-1}"; do
        if [[ -n $option ]]; then
            [[ $option == --bus ]] && bus=(--bus "$word")
            option=
        elif [[ $word =~ ^--(bus|duration|easing|region|output|window|config|size|timeout)$ ]]; then
            option=$word
        elif [[ $word != -* ]]; then
            [[ -n $verb ]] && count=$((count + 1))
            verb=${verb:-$word}
        fi
    done

    case $option:$current in
    --bus:*) offers='system session' ;;
    --window:*) offers=$(verb=window _scrimctl_targets) ;;
    --easing:*) offers='linear ease ease-in ease-out ease-in-out step-start step-end' ;;
    --output:*) offers=$(_scrimctl_values outputs name) ;;
    --config:*) false ;;
    --*) offers= ;;
    :-*) offers=$(_scrimctl_options) ;;
    *) offers=$(_scrimctl_arguments "$count") ;;
    esac || compopt -o default 2>/dev/null

    mapfile -t COMPREPLY < <(compgen -W "${offers-}" -- "$current")
    # Bash replaces only what follows the last break.
    COMPREPLY=("${COMPREPLY[@]#"${current%"${current##*:}"}"}")
    if [[ ${COMPREPLY[0]-} == *= ]]; then
        compopt -o nospace 2>/dev/null
    fi
    return 0
}

complete -F _scrimctl scrimctl
