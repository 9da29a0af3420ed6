# shellcheck shell=bash
# Set-up shared by the commands in scripts/. Sourcing it moves to the project's root.

cd "$(dirname "${BASH_SOURCE[0]}")/../.." || exit
cache=${XDG_CACHE_HOME:-$HOME/.cache}/sony-display
mkdir -p "$cache"

fail() {
  echo "$*" >&2
  exit 1
}

# Put a uv that knows dependency groups on PATH.
need_uv() {
  PATH=$PATH:$cache/uv/bin
  [[ $(uv pip install --help 2>/dev/null) == *--group* ]] && return
  python3 -m pip install --quiet --upgrade --target "$cache/uv" uv==0.13.15 ||
    fail "Could not install uv. Install uv, or python3 with pip, and try again."
  PATH=$cache/uv/bin:$PATH
}

# Print the path of a Python 3.14: the machine's, uv's download, or Debian testing's.
find_python() {
  local debian=$cache/debian-python
  uv python find --system --no-project 3.14 2>/dev/null && return
  if [[ ! -e $debian/ready ]] && uv python install --quiet --no-bin 3.14 2>/dev/null; then
    uv python find --system --no-project 3.14
  else
    scripts/lib/debian-python "$debian"
  fi
}

# Print a pin for the newest Home Assistant, betas included. The test plugin works only
# with the release that it pins itself, so for that group print the newest plugin.
# Resolving it alone, for a Python far ahead, keeps uv from settling for an older one.
newest_pin() {
  local package=pytest-homeassistant-custom-component
  if [[ $1 == demo || $1 == e2e ]]; then package=homeassistant; fi
  need_uv
  uv pip compile --quiet --refresh --no-deps --prerelease allow --no-header \
    --no-annotate --python "$(find_python)" --python-version 3.99 - <<<"$package"
}

# Print a pin for the oldest supported Home Assistant, which hacs.json names.
# The other groups have its series already.
oldest_pin() {
  if [[ $1 == demo || $1 == e2e ]]; then
    sed -n 's/.*"homeassistant": "\(.*\)".*/homeassistant==\1/p' hacs.json
  fi
}

# The third argument, if not empty, is a pin that replaces the one in pyproject.toml.
build_environment() {
  local group=$1 venv=$2 pin=$3 python install
  echo "Setting up the $group environment in $venv" >&2
  need_uv
  python=$(find_python)
  rm -rf "$venv"
  uv venv --quiet --no-project --python "$python" "$venv"
  install=(uv pip install --quiet --python "$venv" --group "$group")
  if [[ $pin ]]; then
    uv pip install --quiet --python "$venv" "$pin"
    # The group also pins what the components of its own release import.
    "$venv/bin/python" -m scripts.lib.requirements >"$venv/overrides.txt"
    echo "$pin" >>"$venv/overrides.txt"
    install+=(--overrides "$venv/overrides.txt")
  fi
  "${install[@]}"
  if [[ $group == demo || $group == e2e ]]; then
    "$venv/bin/python" -m scripts.lib.requirements >"$venv/components.txt"
    "${install[@]}" --requirements "$venv/components.txt" \
      --constraints "$venv"/lib/python3.14/site-packages/homeassistant/package_constraints.txt
  fi
  touch "$venv/ready"
}

# Put the environment of a dependency group first on PATH, building it if need be.
# Its name holds a checksum of the pins, so a changed pin makes a new one.
# With HOME_ASSISTANT=newest or oldest, it has that Home Assistant and not the pinned one.
use_environment() {
  local group=$1 pin='' pins venv
  case ${HOME_ASSISTANT:-} in
    '') ;;
    newest) pin=$(newest_pin "$group") || fail "Could not find the newest release." ;;
    oldest) pin=$(oldest_pin "$group") ;;
    *) fail "HOME_ASSISTANT can be 'newest', 'oldest', or unset for the pinned release." ;;
  esac
  pins=$({
    sed -n '/^\[dependency-groups\]/,/^\[tool/p' pyproject.toml
    [[ $group == test && ! $pin ]] || cat scripts/lib/requirements.py
    printf %s "$pin"
  } | cksum | cut -d ' ' -f 1)
  venv=$cache/${pin:+$HOME_ASSISTANT-}$group-$pins
  if [[ ! -e $venv/ready || ! -x $venv/bin/python ]]; then
    (
      if command -v flock >/dev/null; then flock 9; fi
      [[ -e $venv/ready && -x $venv/bin/python ]] ||
        build_environment "$group" "$venv" "$pin"
    ) 9>"$cache/lock"
  fi
  PATH=$venv/bin:$PATH
  if [[ $pin ]]; then echo "Using Home Assistant $(hass --version)" >&2; fi
}

# Put the tools of package.json on PATH, installing them and Node.js if need be.
use_node_packages() {
  local folder
  folder=$cache/node-$(cksum <package.json | cut -d ' ' -f 1)
  scripts/lib/apt-install node nodejs
  if [[ ! -e $folder/ready ]]; then
    scripts/lib/apt-install npm
    echo "Setting up the JavaScript tools in $folder" >&2
    (
      if command -v flock >/dev/null; then flock 9; fi
      [[ -e $folder/ready ]] && exit
      mkdir -p "$folder"
      cp package.json "$folder"
      npm install --prefix "$folder" --loglevel=error --no-package-lock --ignore-scripts \
        --no-audit --no-fund >&2
      touch "$folder/ready"
    ) 9>"$cache/lock"
  fi
  PATH=$folder/node_modules/.bin:$PATH
  export NODE_PATH=$folder/node_modules
}
