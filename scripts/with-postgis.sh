#!/bin/sh
# Runs a command with ZONEREACH_TEST_POSTGRES naming a database that has PostGIS, as the warehouse query's test needs.
# Unless that is set already, it installs PostGIS if it must, and starts a server that lasts as long as the command.
set -eu
. "$(dirname "$0")/install.sh"

[ -z "${ZONEREACH_TEST_POSTGRES:-}" ] || exec "$@"

# find_server sets bin to the folder of a PostgreSQL that has PostGIS. Debian keeps one for each version.
find_server() {
	for config in /usr/lib/postgresql/*/bin/pg_config "$(command -v pg_config || true)"; do
		[ -x "$config" ] || continue
		bin=$("$config" --bindir)
		[ -x "$bin/initdb" ] && [ -e "$("$config" --sharedir)/extension/postgis.control" ] && return 0
	done
	return 1
}

if ! find_server; then
	echo "The warehouse query's test needs PostgreSQL with PostGIS. Installing them."
	install_package "postgresql postgresql-postgis" "postgresql-server postgresql-server-devel postgis" "postgresql postgresql-dev postgis" || true
	if ! find_server; then
		echo "They could not be installed. Install them (on Debian: sudo apt-get install postgresql postgresql-postgis), and run this again." >&2
		exit 1
	fi
fi

# PostgreSQL refuses to run as root.
folder=$(mktemp -d)
as_server() { if [ "$(id -u)" = 0 ]; then (cd "$folder" && runuser -u postgres -- "$@"); else "$@"; fi; }
[ "$(id -u)" != 0 ] || chown postgres "$folder"
trap 'as_server "$bin/pg_ctl" stop --pgdata="$folder/data" --mode=immediate --silent || true; rm -rf "$folder"' EXIT
trap 'exit 1' HUP INT TERM

# It listens only on a socket in that folder, which no other user can open.
as_server "$bin/initdb" --pgdata="$folder/data" --username=postgres --auth=trust --locale=C --encoding=UTF8 --no-sync >/dev/null
as_server "$bin/pg_ctl" start --pgdata="$folder/data" --log="$folder/log" --silent \
	--options="-c listen_addresses='' -c unix_socket_directories='$folder' -c fsync=off"
ZONEREACH_TEST_POSTGRES="host=$folder user=postgres" PATH="$bin:$PATH" "$@"
