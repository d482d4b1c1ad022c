#!/bin/sh
# Makes sure that the browser tests have a browser: finds one, installs one, or says what to install.
set -eu
. "$(dirname "$0")/install.sh"

found() {
	if [ -n "${ZONEREACH_CHROMIUM:-}" ]; then
		command -v "$ZONEREACH_CHROMIUM" >/dev/null && return
		echo "ZONEREACH_CHROMIUM is $ZONEREACH_CHROMIUM, which is not a program. Correct it, or unset it." >&2
		exit 1
	fi
	for name in chromium chromium-browser google-chrome google-chrome-stable; do
		command -v "$name" >/dev/null && return
	done
	return 1
}

found && exit 0
echo "The browser tests need Chromium. Installing it."
install_package "chromium fonts-liberation" chromium chromium && found && exit 0
cat >&2 <<'END'
Chromium could not be installed. Install Chromium or Google Chrome (on Debian: sudo apt-get install chromium),
or set ZONEREACH_CHROMIUM to the path of one, and run this again.
END
exit 1
