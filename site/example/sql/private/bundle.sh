#!/bin/sh
# bundle.sh OUTPUT BEGIN COMMENTS FILE...: joins the files, inside a transaction unless BEGIN is
# empty. If COMMENTS is "true", each file's name comes before it.
set -eu
output=$1 begin=$2 comments=$3
shift 3
exec >"$output"
[ -z "$begin" ] || echo "$begin"
for file; do
  [ "$comments" != true ] || printf -- '-- %s\n' "$file"
  printf '%s\n' "$(cat "$file")"
done
[ -z "$begin" ] || echo "COMMIT;"
