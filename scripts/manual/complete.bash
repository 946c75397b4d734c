# Bash completion for Orogen. It needs no other package.
# shellcheck shell=bash
#
# A program's table takes a command, or '', and then COMMANDS, FLAGS, OPERANDS or a flag that has a
# value. It sets `offers` to a list of words, FILE or DIR, and fails for anything else.

# _orogen_offer OFFERS WORD
_orogen_offer() {
    local word=$2
    case $1 in
    FILE) compopt -o default ;;
    DIR) compopt -o dirnames ;;
    *) mapfile -t COMPREPLY < <(compgen -W "$1" -- "$word") ;;
    esac
    # NAME=VALUE is completed in two steps, and bash replaces only what follows the "=".
    if [[ $word == *=* ]]; then
        mapfile -t COMPREPLY < <(compgen -W "${COMPREPLY[*]#*=}")
    elif [[ $1 == *=* ]]; then
        COMPREPLY=("${COMPREPLY[@]/=*/=}")
        compopt -o nospace
    fi
}

# _orogen_complete TABLE
_orogen_complete() {
    local table=$1 command='' offers='' words word previous
    COMPREPLY=()
    # COMP_WORDS is split at "=" too. The added letter keeps an empty last word.
    # shellcheck disable=SC2162 # a backslash keeps a space within its word
    read -a words <<<"${COMP_LINE:0:COMP_POINT}x"
    word=${words[-1]%x}
    previous=${words[-2]}
    if [[ $word == --*=* ]]; then
        previous=${word%%=*}
        word=${word#*=}
    fi
    if ((${#words[@]} > 2)) && "$table" '' COMMANDS; then
        command=${words[1]}
    fi
    offers=''
    if [[ $previous == -* ]] && "$table" "$command" "$previous"; then
        :
    elif [[ $word == -* ]]; then
        "$table" "$command" FLAGS
    else
        "$table" "$command" COMMANDS || "$table" "$command" OPERANDS || "$table" "$command" FLAGS
    fi
    _orogen_offer "$offers" "$word"
}
