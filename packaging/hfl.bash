# shellcheck shell=bash
# Bash completion for hfl.

_hfl_words() {
    mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -W "$1" -- "$current")
}

# Folders, and the files whose names match the pattern.
_hfl_files() {
    compopt -o filenames 2>/dev/null
    mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -d -- "$current"; compgen -f -X "!$1" -- "$current")
}

_hfl() {
    local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
    local options='--strict --lazy -O0 -O1 --stack-limit= --help --version'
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
    dump) options+=' -e --after= --dot' ;;
    compare) options+=' -e --limit= --timeout= --json --html= --force' ;;
    repl) options+=' --limit= --timeout=' ;;
    *) options+=' -e -o --force' ;;
    esac

    case $previous in
    --after) _hfl_words 'parse lift closures optimize sequentialize' ;;
    -o | --html) _hfl_files '*' ;;
    -e | --limit | --stack-limit | --timeout) ;;
    *)
        if [[ $current == -* ]]; then
            _hfl_words "$options"
            [[ ${COMPREPLY[0]:-} != *= ]] || compopt -o nospace 2>/dev/null
        else
            ((COMP_CWORD > 1)) || _hfl_words 'build run check dump compare repl help'
            _hfl_files '*.hfl'
        fi
        ;;
    esac
    return 0
}

complete -F _hfl hfl
