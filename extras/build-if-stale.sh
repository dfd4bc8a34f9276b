#!/usr/bin/env bash
# Usage: build-if-stale.sh MODULE        (a module of the root pom, such as extras/cli)
#
# Prints the module's run-time class path, building it first unless there is a build of exactly
# today's sources. Nothing else goes to standard output, and nothing is installed.
#
# Each build runs on a copy of the sources, under target/run. So it cannot disturb a Maven build or
# a program that is running, and its unchecked classes are never taken for checked ones.
set -euo pipefail
unset CDPATH

fail() {
  echo "${0##*/}: $1" >&2
  exit 1
}

[ $# -eq 1 ] || fail "expected one argument, the module to build"
module=${1%/}
cd "$(dirname "${BASH_SOURCE[0]}")/.."
root=$(pwd -P)
store=$root/target/run
modules=$(sed -n 's|.*<module>\(.*\)</module>.*|\1|p' pom.xml)
grep -qxF -- "$module" <<<"$modules" || fail "pom.xml lists no module '$module'"

# The module in directory x/name has the artifact id heirloom-name.
needed=" "
add_with_upstream() {
  case $needed in *" $1 "*) return ;; esac
  needed="$needed$1 "
  local pom other
  pom=$(<"$1/pom.xml")
  for other in $modules; do
    case $pom in *"<artifactId>heirloom-${other##*/}</artifactId>"*) add_with_upstream "$other" ;; esac
  done
}
add_with_upstream "$module"

# Maven reads every module's pom, even to build only a few of them.
inputs() {
  local each
  {
    find pom.xml .mvn -type f
    for each in $modules; do echo "$each/pom.xml"; done
    for each in $needed; do
      [ ! -d "$each/src" ] || find "$each/src" -path "$each/src/test" -prune -o -type f -print
    done
  } | LC_ALL=C sort | tr '\n' '\0'
}

# Names and contents rather than times, so that a deleted or reverted file counts as a change.
fingerprint() {
  { echo "$root"; inputs | xargs -0 cksum; } | cksum | tr ' \t' '--'
}

# Points $build at a build of today's sources. Fails if there is none, or part of it is gone.
find_build() {
  local candidate entry entries
  for candidate in "$store/${module##*/}-$(fingerprint)".*; do
    [ -f "$candidate/classpath" ] || continue
    IFS=: read -r -a entries <"$candidate/classpath"
    for entry in "${entries[@]}"; do [ -e "$entry" ] || continue 2; done
    build=$candidate
    return 0
  done
  return 1
}

# Builds share no files but Maven's local repository, which is not safe for two first downloads.
take_lock() {
  local holder
  until ln -s $$ "$store/lock" 2>/dev/null; do
    [ -w "$store" ] || fail "cannot write to $store"
    holder=$(readlink "$store/lock") || holder=
    if [ -n "$holder" ] && ! kill -0 "$holder" 2>/dev/null; then rm -f "$store/lock"; else sleep 1; fi
  done
  trap 'rm -rf "$store/lock" ${scratch:+"$scratch"}' EXIT
}

make_build() {
  local each dependencies
  command -v mvn >/dev/null || fail "building $module needs Maven, and mvn is not on the PATH"
  echo "Building $module ..." >&2
  scratch=$(mktemp -d "$store/scratch.XXXXXX")
  inputs | tar -c -f - --null -T - | tar -x -f - -C "$scratch"
  # Named after the copy, in case a file was edited just now.
  build=$store/${module##*/}-$(cd "$scratch" && fingerprint).${scratch##*.}
  mv "$scratch" "$build"
  scratch=$build
  if ! (cd "$build" && mvn -B -q -Dquick -Dmaven.test.skip=true -pl "$module" -am test-compile \
    dependency:build-classpath -DincludeScope=runtime -Dmdep.outputFile=target/dependencies) \
    </dev/null >"$build/log" 2>&1; then
    each=$(<"$build/log")
    echo "${each//"$build"/$root}" >&2
    fail "could not build $module"
  fi
  for each in $needed; do
    rm -rf "$build/$each/src"
    mkdir -p "$build/$each/target/classes"
  done
  dependencies=$(<"$build/$module/target/dependencies")
  echo "$build/$module/target/classes${dependencies:+:$dependencies}" >"$build/classpath.new"
  mv "$build/classpath.new" "$build/classpath"
  scratch=
  # An older build may still be in use, so it goes only after a day without a run.
  find "$store" -mindepth 1 -maxdepth 1 -type d -mmin +1440 -exec rm -rf {} +
}

scratch=
if ! find_build; then
  mkdir -p "$store"
  take_lock
  find_build || make_build
fi
touch "$build" 2>/dev/null || true
cat "$build/classpath"
