# shellcheck shell=bash
# Shared by ./dev and the scripts beside this one.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

# install_packages GROUP...: installs what is missing of those groups in packages.txt.
install_packages() {
  local group package missing=() sudo=()
  if ! command -v dpkg-query >/dev/null; then
    echo "This is not Debian: install the equivalents of scripts/packages.txt yourself." >&2
    return
  fi
  for group in "$@"; do
    while read -r package; do
      dpkg-query -W -f '${Status}\n' "$package" 2>/dev/null | grep -q 'ok installed' ||
        missing+=("$package")
    done < <(grep "^$group " "$root/scripts/packages.txt" | cut -d ' ' -f 2- | xargs -n 1)
  done
  ((${#missing[@]})) || return 0
  ((EUID == 0)) || sudo=(sudo)
  echo "Installing ${missing[*]}" >&2
  "${sudo[@]}" apt-get update -qq >&2 </dev/null
  "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -qq -y --no-install-recommends "${missing[@]}" >&2 </dev/null
}

# configure FOLDER [OPTION...]: sets up a build folder. A new one starts without the tests.
configure() {
  local folder=$root/$1
  shift
  if [[ ! -f $folder/CMakeCache.txt ]]; then
    set -- -G Ninja -DCUTD_BUILD_TESTS=OFF "$@"
  elif [[ $# == 0 && -f $folder/build.ninja ]]; then
    return
  fi
  cmake -S "$root" -B "$folder" --log-level=WARNING "$@" >&2
}

# sources PATTERN...: the project's files that match, each ended by a NUL.
sources() {
  git -C "$root" ls-files -z --cached --others --exclude-standard -- "$@"
}
