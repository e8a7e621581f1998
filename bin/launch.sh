# shellcheck shell=sh
# What both launchers share. The caller sets $root.

# In an ASCII locale, as under cron, Java cannot open a file or pass on an argument whose name holds
# a letter like µ, so it gets a UTF-8 locale. Simulators get the user's own back, from TPB_OUTER_LC_ALL.
case "$(locale charmap 2>/dev/null || true)" in
  ANSI_X3.4-1968 | *ASCII | "")
    for tpb_locale in C.UTF-8 en_US.UTF-8; do
      if [ "$(env LC_ALL=$tpb_locale locale charmap 2>/dev/null)" = UTF-8 ]; then
        export TPB_OUTER_LC_ALL="${LC_ALL:-}" LC_ALL="$tpb_locale"
        break
      fi
    done
    ;;
esac

java="${JAVA_HOME:+$JAVA_HOME/bin/}java"

# name_archive APP: sets $archive to the class-data archive for the jars in APP/lib. It holds their
# classes parsed and verified, and suits only the Java that made it, and only in this place.
name_archive() {
  # shellcheck disable=SC2012
  archive=$({ ls -lnL "$(command -v "$java")" "$1"/lib/tpb-*.jar | cksum; } 2>/dev/null) || archive=""
  archive=${archive:+$1/classes-${archive%% *}.jsa}
}

# make_archive APP: one call makes the archive, and parallel ones run without it. If the folder is
# read-only or this Java cannot make one, commands are merely slower.
make_archive() (
  set -C
  { true >"$archive.tried"; } 2>/dev/null || exit 0
  trap 'rm -f "$archive.tried" "$archive.list" "$archive.new"; exit 1' HUP INT TERM
  [ ! -t 2 ] || echo "tpb: preparing a quick start, which is done only once" >&2
  exec </dev/null >/dev/null 2>&1
  # The simpler -XX:ArchiveClassesAtExit leaves out picocli, whose class files are of an old format.
  set -- -XX:TieredStopAtLevel=1 -cp "$1/lib/*"
  if "$java" -XX:DumpLoadedClassList="$archive.list" "$@" tpb.cli.Rehearsal &&
    "$java" -Xshare:dump -XX:SharedClassListFile="$archive.list" -XX:SharedArchiveFile="$archive.new" "$@"; then
    mv "$archive.new" "$archive"
  fi
  rm -f "$archive.list" "$archive.new"
)

# launch APP ARGUMENT...: becomes the command line, from the jars in APP/lib.
launch() {
  tpb_app=$1
  tpb_command=${2:-}
  shift
  set -- -cp "$tpb_app/lib/*" tpb.cli.Main "$@"
  [ ! -t 2 ] || set -- -Dtpb.terminal=true "$@"
  [ "$tpb_command" != bench ] || exec "$java" "@${root:?}/config/bench.options" "$@"
  case "$tpb_command" in
    # These do too little for the optimizing compiler to pay, even on a study of 3,000 rows.
    init | ask | tell | amend | abandon | status | choose | serve) set -- -XX:TieredStopAtLevel=1 "$@" ;;
  esac
  # Java refuses to start if the user's own options name a second garbage collector.
  case "${JAVA_TOOL_OPTIONS:-}${JDK_JAVA_OPTIONS:-}${_JAVA_OPTIONS:-}" in
    *GC*) ;;
    *) set -- -XX:+UseSerialGC "$@" ;;
  esac
  [ -z "$archive" ] || [ -f "$archive" ] || make_archive "$tpb_app" || true
  # Java would write its complaint about an outdated archive among the results.
  [ ! -f "$archive" ] || set -- -XX:SharedArchiveFile="$archive" -Dtpb.archive="$archive" -Xlog:disable "$@"
  exec "$java" -XX:-UsePerfData "$@"
}
