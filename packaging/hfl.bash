# shellcheck shell=bash
# Bash completion for hfl.

_hfl_words() {
    mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -W "$1" -- "$current")
}

# Folders, and the files whose names match a pattern.
_hfl_files() {
    local pattern
    compopt -o filenames 2>/dev/null
    mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(
        compgen -d -- "$current"
        for pattern; do compgen -f -X "!$pattern" -- "$current"; done
    )
}

# The passes whose line in the list holds the text.
_hfl_passes() {
    "${COMP_WORDS[0]/#\~/$HOME}" dump --list-passes 2>/dev/null | grep -F -- "$1" | cut -d ' ' -f 1
}

_hfl() {
    local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
    local options='--strict --lazy -O0 -O1 --language= --no-warnings --skip= --verify --stack-limit= --help --version'
    COMPREPLY=()

    # Bash makes three words of --after=lift.
    if [[ $current == = ]]; then
        current=
    elif [[ $previous == = ]]; then
        previous=${COMP_WORDS[COMP_CWORD - 2]}
    fi

    case ${COMP_WORDS[1]} in
    run) options+=' -e --limit=' ;;
    check) options+=' -e' ;;
    test) ;;
    dump) options+=' -e --after= --list-passes --dot' ;;
    compare) options+=' -e --limit= --timeout= --json --html= --force' ;;
    step) options+=' -e --steps= --over= --both --interactive --answer --json --timeout=' ;;
    repl) options+=' --limit= --steps= --timeout=' ;;
    *) options+=' -e -o --module= --unchecked --force' ;;
    esac

    case $previous in
    --after) _hfl_words "$(_hfl_passes '')" ;;
    --skip) _hfl_words "$(_hfl_passes '(optional)')" ;;
    --language) _hfl_words 'hfl fopl' ;;
    -o | --html) _hfl_files '*' ;;
    -e | --limit | --module | --over | --stack-limit | --steps | --timeout) ;;
    *)
        if [[ $current == -* ]]; then
            _hfl_words "$options"
            [[ ${COMPREPLY[0]:-} != *= ]] || compopt -o nospace 2>/dev/null
        else
            ((COMP_CWORD > 1)) || _hfl_words 'build run check test dump compare step repl help'
            _hfl_files '*.hfl' '*.fopl'
        fi
        ;;
    esac
    return 0
}

complete -F _hfl hfl
