#!/usr/bin/env bash
# Starts and stops the throwaway Neo4j servers that the tests use.
set -euo pipefail

usage() {
	cat <<'USAGE'
usage: scripts/neo4j.sh start|restart|stop|env|pid|java [neo4j5] [cypher25]

  start    start empty servers on loopback, and print their variables
  restart  kill them as a crash would, and start them again on the same data
  stop     stop them, and delete their data
  env      print the variables of those that are running
  pid      print the process ids of those that are running
  java     print the Java that each would run on

With no server named, both. Needs Maven, Java 17 or 21 for neo4j5, and Java 21
or later for cypher25.

  eval "$(scripts/neo4j.sh start)" && go test ./...

Settings, from the environment:
  CYPHERKIT_CACHE          folder for jars and data (~/.cache/cypherkit)
  CYPHERKIT_NEO4J5_PORT    17687
  CYPHERKIT_CYPHER25_PORT  17688
  CYPHERKIT_NEO4J_HEAP     1500m
USAGE
}

cache=${CYPHERKIT_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/cypherkit}
mkdir -p "$cache"
cache=$(cd "$cache" && pwd)

say() { echo "neo4j.sh: $*" >&2; }
die() { say "$@"; exit 1; }

# choose sets the facts of one server, which the functions below read.
choose() {
	name=$1
	case $name in
	neo4j5)
		version=5.26.30 main=CommunityEntryPoint oldest_java=17 newest_java=21
		port=${CYPHERKIT_NEO4J5_PORT:-17687} variable=CYPHERKIT_TEST_NEO4J5
		;;
	cypher25)
		version=2026.08.1 main=Neo4jCommunity oldest_java=21 newest_java=999
		port=${CYPHERKIT_CYPHER25_PORT:-17688} variable=CYPHERKIT_TEST_CYPHER25
		;;
	*) die "no server is called \"$name\"; there are neo4j5 and cypher25" ;;
	esac
	jars=$cache/neo4j-$version
	home=$cache/$name-$port
}

find_java() {
	local java major
	for java in "${JAVA_HOME:-}/bin/java" "$(command -v java || true)" /usr/lib/jvm/*/bin/java \
		/Library/Java/JavaVirtualMachines/*/Contents/Home/bin/java /opt/homebrew/opt/openjdk*/bin/java \
		"$HOME"/.sdkman/candidates/java/*/bin/java; do
		[ -x "$java" ] || continue
		major=$("$java" -version 2>&1 | sed -n 's/.* version "\([0-9]*\).*/\1/p') || continue
		if [ "${major:-0}" -ge "$oldest_java" ] && [ "$major" -le "$newest_java" ]; then
			echo "$java"
			return
		fi
	done
	die "$name needs Java $oldest_java; install it, or name its folder in JAVA_HOME"
}

# fetch_jars renames the folder into place, so a broken download is never used.
fetch_jars() {
	[ -d "$jars" ] && return
	command -v mvn >/dev/null || die "Maven (mvn) is needed to fetch Neo4j $version"
	say "fetching Neo4j $version"
	local work
	work=$(mktemp -d "$cache/fetch.XXXXXX")
	cat >"$work/pom.xml" <<POM
<project>
  <modelVersion>4.0.0</modelVersion>
  <groupId>cypherkit</groupId><artifactId>test-server</artifactId><version>1</version>
  <dependencies>
    <dependency><groupId>org.neo4j</groupId><artifactId>neo4j</artifactId><version>$version</version></dependency>
  </dependencies>
</project>
POM
	if ! mvn --batch-mode --quiet --file "$work/pom.xml" dependency:copy-dependencies -DoutputDirectory="$work/jars" >&2; then
		rm -rf "$work"
		die "Maven could not fetch Neo4j $version"
	fi
	mv "$work/jars" "$jars"
	rm -rf "$work"
}

# Left alone, a server sends a usage report and, since 2026, a UDP broadcast.
settings() {
	cat <<CONF
server.default_listen_address=127.0.0.1
server.bolt.enabled=true
server.bolt.listen_address=127.0.0.1:$port
server.bolt.advertised_address=127.0.0.1:$port
server.http.enabled=false
server.https.enabled=false
dbms.usage_report.enabled=false
dbms.security.auth_enabled=false
server.memory.pagecache.size=256m
db.tx_log.preallocate=false
db.tx_log.rotation.retention_policy=false
CONF
	if [ "$name" = cypher25 ]; then
		cat <<CONF
server.fleet_discovery.enabled=false
dbms.fleet_manager.enabled=false
db.query.default_language=CYPHER_25
CONF
	fi
}

# running looks at the command line too, since a process id is used again.
running() {
	[ -f "$home/pid" ] && ps -ww -o args= -p "$(cat "$home/pid")" | grep -F -- "--home-dir=$home " >/dev/null
}

launch() {
	running && return
	rm -rf "$home"
	spawn
}

spawn() {
	local java detach=nohup
	java=$(find_java)
	fetch_jars
	mkdir -p "$home"
	settings >"$home/neo4j.conf"
	rm -f "$home/log" # or await might read the "Started." of the last run
	say "starting Neo4j $version on port $port"
	command -v setsid >/dev/null && detach=setsid
	(cd "$home" && exec "$detach" "$java" "-Xmx${CYPHERKIT_NEO4J_HEAP:-1500m}" -XX:+UseSerialGC -cp "$jars/*" \
		"org.neo4j.server.$main" --home-dir="$home" --config-dir="$home" --console-mode) </dev/null >"$home/log" 2>&1 &
	echo $! >"$home/pid"
}

await() {
	local deadline=$((SECONDS + 300))
	until grep -qs 'Started\.' "$home/log"; do
		sleep 1
		if ! running || [ $SECONDS -ge $deadline ]; then
			tail -n 20 "$home/log" >&2
			stop
			die "$name did not start"
		fi
	done
}

print_variable() {
	if running; then echo "export $variable=bolt://127.0.0.1:$port"; fi
}

print_pid() {
	if running; then cat "$home/pid"; fi
}

has_data() {
	[ -d "$home/data" ] || die "$name has no data on port $port; use start"
}

crash() {
	if running; then
		kill -KILL "$(cat "$home/pid")"
		while running; do sleep 0.1; done
		say "stopped $name"
	fi
}

# The data is thrown away, so there is no reason to wait for a polite stop.
stop() {
	crash
	rm -rf "$home"
}

action=${1:-}
case $action in
start) steps="launch await print_variable" ;;
restart) steps="has_data crash spawn await print_variable" ;;
stop) steps=stop ;;
env) steps=print_variable ;;
pid) steps=print_pid ;;
java) steps=find_java ;;
-h | --help) usage && exit ;;
*) usage >&2 && exit 2 ;;
esac
shift
[ $# -gt 0 ] || set -- neo4j5 cypher25
for step in choose $steps; do
	for server in "$@"; do
		choose "$server"
		"$step" "$server"
	done
done
