# Completion for bash, and for zsh after `autoload bashcompinit && bashcompinit`. Vane itself knows the words.
_vane() {
    local IFS=$'\n'
    COMPREPLY=($("${COMP_WORDS[0]}" --complete "${COMP_WORDS[@]:1:COMP_CWORD}" 2>/dev/null))
    if [[ ${COMPREPLY[0]-} == *= ]]; then compopt -o nospace 2>/dev/null; fi
    return 0
}
complete -o default -F _vane vane
