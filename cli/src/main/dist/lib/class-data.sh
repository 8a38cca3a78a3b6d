# shellcheck shell=sh disable=SC2154
# Class data is a file of classes that Java has already parsed and checked. It shortens each start by a fraction of a
# second, but takes seconds to make. So no run waits for it: the second run in a row with the same Java on the same
# machine makes it in the background. There is only ever one such file.
#
# Given $java, $lib and $jar, this sets $class_data to the file, or to nothing if there is none to use.

store=$lib/class-data

# What the file must suit. Java checks only the jars' sizes and times, and those can be alike in two of our builds.
# shellcheck disable=SC2012
key=$(
    export LC_ALL=C TZ=UTC0
    ls -nL -- "$java" "$lib"/*.jar 2>/dev/null || true
    { cksum -- "$lib"/balkline*.jar || ls -cin -- "$lib"/balkline*.jar || true; } 2>/dev/null
)

holds() {
    [ -f "$1" ] && [ "$(cat -- "$1" 2>/dev/null)" = "$2" ]
}

# The key is written last, so a file that is newer than it has been changed since.
# shellcheck disable=SC3013
class_data_is_current() {
    holds "$store/key" "$key" && [ -f "$store/classes.jsa" ] && ! [ "$store/classes.jsa" -nt "$store/key" ]
}

# The arguments go before `java`, as `nice` does.
make_class_data() {
    draft=$store/draft
    # The folder is also a lock. One that a killed run left is cleared once nobody can still be using it.
    find "$draft" -prune -mmin +10 -exec rm -rf {} + || true
    mkdir -- "$draft" || return 0
    # A static archive, because a dynamic one leaves out picocli, whose class files are old.
    if "$@" "$java" "-XX:DumpLoadedClassList=$draft/list" -jar "$jar" solve "$lib/warm-up.yaml" &&
        "$@" "$java" -Xshare:dump "-XX:SharedClassListFile=$draft/list" "-XX:SharedArchiveFile=$draft/classes.jsa" \
            -cp "$jar"; then
        printf '%s\n' "$key" >"$draft/key" &&
            rm -f -- "$store/key" &&
            mv -f -- "$draft/classes.jsa" "$draft/key" "$store" &&
            rm -rf -- "$draft"
    else
        # The lock stays, so that a Java that cannot do this is not asked at every run.
        rm -f -- "$draft"/*
    fi
}

class_data=
if [ "${BALKLINE_CLASS_DATA:-}" = off ]; then
    :
elif class_data_is_current; then
    # shellcheck disable=SC2034
    class_data=$store/classes.jsa
elif mkdir -p -- "$store" 2>/dev/null && [ -w "$store" ]; then
    # Each new container has another host name, so its run counts as a first.
    run="$(uname -n 2>/dev/null || true) $key"
    if [ "${BALKLINE_CLASS_DATA:-}" = now ]; then
        { rm -rf -- "$store/draft" && make_class_data; } </dev/null >/dev/null 2>&1 || true
    elif holds "$store/last-run" "$run"; then
        (
            # It must hold none of the caller's pipes or locks.
            exec </dev/null >/dev/null 2>&1 3>&- 4>&- 5>&- 6>&- 7>&- 8>&- 9>&-
            make_class_data nice &
        )
    else
        printf '%s\n' "$run" 2>/dev/null >"$store/last-run" || true
    fi
fi
