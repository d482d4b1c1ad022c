#!/bin/sh
# Makes sure that the solver's tests have CBC to compare with: finds it, installs it, or says what to install.
set -eu
. "$(dirname "$0")/install.sh"

command -v cbc >/dev/null && exit 0
echo "The solver's tests need CBC. Installing it."
install_package coinor-cbc coin-or-Cbc coin-or-cbc && command -v cbc >/dev/null && exit 0
echo "CBC could not be installed. Install it (on Debian: sudo apt-get install coinor-cbc), and run this again." >&2
exit 1
