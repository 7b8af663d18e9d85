# shellcheck shell=bash disable=SC2034
# The arguments. A script takes only the options that its usage names.
: "${usage:?}"
files=()
build=''
with_coqchk=''
wants_diameter=''
list=''
wants_receipts=''
words=()

parse_arguments() {
    while [ $# -gt 0 ]; do
        if [[ $1 = --?* && $usage != *"${1%%=*}"* ]]; then
            misuse
        fi
        case $1 in
            --coqchk) with_coqchk=yes ;;
            --diameter) wants_diameter=yes ;;
            --receipt) wants_receipts=yes ;;
            --build=?*) build=${1#*=} ;;
            --build)
                [ -n "${2:-}" ] || fail "--build takes a folder"
                build=$2
                shift
                ;;
            --assume)
                [[ -n ${2:-} && -z $list ]] || misuse
                list=$2
                shift
                ;;
            --word=*) words+=("${1#*=}") ;;
            --word)
                [ $# -gt 1 ] || misuse
                words+=("$2")
                shift
                ;;
            --)
                files+=("${@:2}")
                break
                ;;
            -?*) misuse ;;
            *) files+=("$1") ;;
        esac
        shift
    done
}

# A wrong name is found now, and not after the proofs have been compiled.
require_readable() {
    local name has_read_input=''
    for name in "$@"; do
        if [ "$name" = - ]; then
            [ -z "$has_read_input" ] || fail "standard input can be read only once"
            has_read_input=yes
        elif [ ! -r "$name" ] || [ -d "$name" ]; then
            fail "cannot read the file $name"
        fi
    done
}

# Where the message itself lands in the list, it is a comment.
require_apart_from_output() {
    local name=$1
    [ "$name" != - ] || name=/dev/stdin
    if [[ -f $name && $name -ef /dev/stderr ]]; then
        printf '# ' >&2
        fail "$1 is also standard error, which would spoil it"
    elif [[ -f $name && $name -ef /dev/stdout ]]; then
        fail "$1 is also standard output, which would spoil it"
    fi
}
