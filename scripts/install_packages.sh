#!/bin/bash
# Installs the Debian packages of the named groups in packages.txt that are missing.
# usage: install_packages.sh GROUP...
set -euo pipefail

wanted=()
while read -r group packages; do
  if [[ " $* " == *" $group "* ]]; then read -ra more <<<"$packages" && wanted+=("${more[@]}"); fi
done <"$(dirname "$0")/packages.txt"

# Mesa brings lavapipe, which runs Vulkan on the processor, and the drivers for AMD and Intel.
[[ " $* " != *" build "* || -e /dev/nvidia0 ]] || wanted+=(mesa-vulkan-drivers)

if ! command -v dpkg-query >/dev/null; then
  echo "This is not Debian. Going on, in the hope that these are installed: ${wanted[*]}" >&2
  exit 0
fi

missing=()
for package in "${wanted[@]}"; do
  [[ $(dpkg-query -W -f '${db:Status-Status} ' "$package" 2>/dev/null) == installed* ]] || missing+=("$package")
done
[ ${#missing[@]} -gt 0 ] || exit 0

echo "Installing ${missing[*]}" >&2
as_root=()
[ "$(id -u)" = 0 ] || as_root=(sudo)
"${as_root[@]}" apt-get update -qq
"${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}"
