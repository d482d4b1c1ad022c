# Sourced by the scripts that fetch what the tests need.

as_root() {
	if [ "$(id -u)" = 0 ]; then "$@"; else sudo -n "$@"; fi
}

# install_package takes the packages' names for apt, for dnf and for apk.
# shellcheck disable=SC2086 # each argument may list several
install_package() {
	if command -v apt-get >/dev/null; then
		as_root apt-get update -qq && as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $1
	elif command -v dnf >/dev/null; then
		as_root dnf install -y $2
	elif command -v apk >/dev/null; then
		as_root apk add $3
	else
		return 1
	fi
}
