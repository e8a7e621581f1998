# shellcheck shell=sh
# Read by both launchers. In an ASCII locale, as under cron, Java cannot open a file or pass on an
# argument whose name holds a letter like µ, so it gets a UTF-8 locale. Simulators get the user's own
# back, from TPB_OUTER_LC_ALL.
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
