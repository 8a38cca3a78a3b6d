# shellcheck shell=sh
# Java cannot open a file whose name is not ASCII in the C locale, which is also what it gets when any variable names a
# locale that is not installed. `locale` then complains, so its answer has spaces in it.
names_must_be_ascii() {
    case $(locale charmap 2>&1) in
        ANSI_X3.4-1968 | *ASCII | *' '*) return 0 ;;
        *) return 1 ;;
    esac
}

if names_must_be_ascii; then
    export LC_ALL=C.UTF-8
    # Older systems lack C.UTF-8.
    if names_must_be_ascii && locale -a 2>/dev/null | grep -qix 'en_US\.utf-*8' 2>/dev/null; then
        LC_ALL=en_US.UTF-8
    fi
fi 2>/dev/null
