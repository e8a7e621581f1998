# shellcheck shell=bash
# Shared by bin/tpb and bin/test: finds the tools and builds what is missing, all under .tpb/.
# Written for the bash 3.2 and BSD tools of macOS. The caller sets $root.

state="${root:?}/.tpb"
step=""

fail() {
  printf 'tpb: %s\n' "$1" >&2
  exit 1
}

note() {
  printf 'tpb: %s\n' "$1" >&2
}

# watched LOG COMMAND...: runs a slow command with its output in LOG, and shows the latest line every ten seconds.
watched() {
  local log=$1 ticker status=0
  shift
  : >"$log"
  (
    seconds=0
    while sleep 1 2>/dev/null && kill -0 $$ 2>/dev/null; do
      seconds=$((seconds + 1))
      [ $((seconds % 10)) -ne 0 ] ||
        note "  $seconds s: $(grep '[[:alpha:]]' "$log" | tail -n 1 | sed 's|[a-z]*://[^ ]*/||; s|^.*\[INFO\][ -]*||' | cut -c 1-90)"
    done
  ) >/dev/null &
  ticker=$!
  "$@" >>"$log" 2>&1 </dev/null || status=$?
  kill "$ticker" 2>/dev/null || true
  wait "$ticker" 2>/dev/null || true
  return "$status"
}

# jdk_version JAVA: prints its major version, or 0 unless it belongs to a full JDK.
jdk_version() {
  local modules version
  modules=$("$1" --list-modules 2>/dev/null) || modules=""
  version=${modules#*java.base@}
  version=${version%%[!0-9]*}
  case "$modules" in *jdk.compiler*) ;; *) version=0 ;; esac
  echo "${version:-0}"
}

# Sets $java.
need_jdk() {
  java="${JAVA_HOME:+$JAVA_HOME/bin/}java"
  [ "$(jdk_version "$java")" -ge 17 ] ||
    fail "install a JDK, version 17 or newer (Debian, Ubuntu: apt install openjdk-17-jdk-headless; macOS: brew install openjdk@17)${JAVA_HOME:+, or correct JAVA_HOME=$JAVA_HOME}"
}

need_maven() {
  command -v mvn >/dev/null ||
    fail "install Maven, version 3.8 or newer (Debian, Ubuntu: apt install maven; macOS: brew install maven)"
}

# Sets $python.
need_python() {
  for python in python3 python; do
    "$python" -c 'import sys, venv, ensurepip; sys.exit(sys.version_info < (3, 10))' 2>/dev/null && return
  done
  fail "install Python, version 3.10 or newer, with venv (Debian, Ubuntu: apt install python3-venv; macOS: brew install python)"
}

# maven_into FOLDER ARGUMENT...: runs Maven with that build folder, and shows its errors if it fails.
maven_into() {
  local build=$1
  shift
  (cd "$root" && watched "$build/log" mvn --batch-mode "-Dtpb.buildDirectory=$build" "$@") && return
  grep -v '^\[INFO\]' "$build/log" >&2 || true
  rm -rf "$build"
  fail "the build failed; Maven's messages are above"
}

# Sets $app to the folder for the jars of the present sources.
# The folder is named by its sources and appears by one rename, so parallel calls need no lock.
name_app() {
  local sum
  sum=$(cd "$root" && find pom.xml src/main/java src/main/resources -type f -exec cksum {} + | LC_ALL=C sort | cksum)
  app="$state/app-${sum%% *}"
}

# keep_app FOLDER: moves the jars of that build folder to $app, unless they are there already.
keep_app() {
  local old
  [ -d "$app" ] || mv "$1/app" "$app"
  # The last few stay, since a long run may still be using one.
  # shellcheck disable=SC2012
  (cd "$state" && ls -dt app-* | tail -n +4 | while read -r old; do [ "$state/$old" = "$app" ] || rm -rf "$old"; done)
}

# Sets $app, and builds it unless the sources are unchanged.
need_app() {
  local build
  name_app
  [ -d "$app" ] && return
  need_maven
  note "${step}building the library (the first time, Maven downloads its dependencies)"
  mkdir -p "$state"
  build=$(mktemp -d "$state/build-XXXXXX")
  maven_into "$build" -Papp package
  keep_app "$build"
  rm -rf "$build"
}

# Sets $spark to a folder that serves as Spark's home, and fetches Spark unless it is there.
need_spark() {
  local sum build
  sum=$(cat "$root/pom.xml" "$root/bin/setup.bash" "$root/config/spark-log4j2.properties" | cksum)
  spark="$state/spark-${sum%% *}"
  [ -d "$spark" ] && return
  need_maven
  note "fetching Apache Spark"
  build=$(mktemp -d "$state/build-XXXXXX")
  # IJava bundles old libraries, which would hide the new ones whenever Java happens to list its jar first.
  maven_into "$build" -Pspark dependency:copy-dependencies -DincludeScope=compile -DexcludeArtifactIds=ijava \
    "-DoutputDirectory=$build/spark/jars"
  touch "$build/spark/RELEASE"
  mkdir "$build/spark/conf"
  cp "$root/config/spark-log4j2.properties" "$build/spark/conf/log4j2.properties"
  [ -d "$spark" ] || mv "$build/spark" "$spark"
  rm -rf "$build"
}

# need_environment NAME REQUIREMENTS: makes the private Python environment .tpb/NAME.
need_environment() {
  local folder="$state/$1" wanted
  # An environment does not survive a move, so its path is part of what must match.
  wanted="$folder $(cksum <"$root/$2")"
  [ "$(cat "$folder/installed" 2>/dev/null)" = "$wanted" ] && "$folder/bin/python" -c '' 2>/dev/null && return
  need_python
  note "${step}installing the Python packages of $2 into .tpb/$1"
  "$python" -m venv --clear "$folder" >&2 || fail "Python could not make the environment $folder"
  # Python compiles a module when it is first imported, and most of these never are.
  if ! watched "$folder/log" "$folder/bin/python" -m pip install --disable-pip-version-check --no-compile --requirement "$root/$2"; then
    tail -n 30 "$folder/log" >&2
    fail "pip could not install $2; its messages are above"
  fi
  printf '%s\n' "$wanted" >"$folder/installed"
}

# Makes JupyterLab and the kernel ready, and keeps Jupyter's own files inside the checkout.
need_lab() {
  [ -f "$state/lab/installed" ] || need_python
  local first=false
  [ -f "$state/lab/installed" ] || first=true
  ! $first || step="step 1 of 3: "
  need_app
  ! $first || step="step 2 of 3: "
  need_environment lab tools/lab-requirements.txt
  ! $first || note "step 3 of 3: installing the Java kernel; later starts take only seconds"
  step=""
  export JUPYTER_CONFIG_DIR="$state/jupyter/config" JUPYTER_DATA_DIR="$state/jupyter/data"
  export JUPYTER_RUNTIME_DIR="$state/jupyter/runtime" IPYTHONDIR="$state/jupyter/ipython"
  export JUPYTER_PREFER_ENV_PATH=1
  mkdir -p "$IPYTHONDIR"
  "$java" -XX:TieredStopAtLevel=1 -cp "$app/lib/*" tpb.cli.Main kernel install --prefix "$state/lab" >/dev/null
}
