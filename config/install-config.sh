#!/bin/sh
# SPDX-License-Identifier: MIT
# Usage: install-config.sh FILE FOLDER. Installs a default config, unless there is one already.
set -eu

folder=${DESTDIR:-}$2
target=$folder/${1##*/}

if [ -e "$target" ] || [ -L "$target" ]; then
	echo "Keeping $target"
else
	echo "Installing $1 to $folder"
	install -D -m 644 "$1" "$target"
fi
[ -d "$folder/panels" ] || install -d "$folder/panels"
