#!/usr/bin/env bash
# Installs the last commit outside the checkout, from a tarball and from a git URL, and runs
# `costshare solve` and `costshare serve` from each. As root, it runs them as nobody too.
set -euo pipefail
checkout=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
chmod 755 "$scratch"
server=
trap '[ -z "$server" ] || kill "$server"; rm -rf "$scratch"' EXIT

# try FOLDER [PREFIX...]: runs the costshare that is installed in FOLDER, behind the command PREFIX.
try() {
  local folder=$1 home url
  shift
  local costshare=("$@" "$folder/node_modules/.bin/costshare")
  home=$(mktemp -d -p "$scratch")
  chmod 777 "$home"
  cd "$home"

  "${costshare[@]}" solve "$folder/node_modules/costshare/examples/templates/workbook.xlsx" --rule nucleolus | grep "^Stable" >/dev/null

  env -u DATABASE_URL -u COSTSHARE_DATA_DIR -u COSTSHARE_AUTH PORT=0 "${costshare[@]}" serve >output 2>log &
  server=$!
  for _ in $(seq 300); do grep -q ready output && break || sleep 0.1; done
  url=$(grep -om1 'http://[0-9.:]*' output) || { cat log && false; }
  "${costshare[@]}" export "Example 4.4" --url "$url" | "${costshare[@]}" solve - --json | grep '"total": "29"' >/dev/null
  node -e 'for (const page of ["/", "/playground"]) fetch(process.argv[1] + page).then(({ ok }) => assert(ok, page))' "$url"
  kill "$server"
  wait "$server"
  server=
  echo "ok: $(basename "$folder"), as $("$@" id -un)"
}

git clone --quiet "$checkout" "$scratch/clone"
(cd "$scratch/clone" && npm pack --silent --pack-destination "$scratch" >/dev/null)

for source in "$scratch"/costshare-*.tgz "git+file://$scratch/clone"; do
  folder=$scratch/$([[ $source == git+* ]] && echo from-git || echo from-tarball)
  mkdir "$folder"
  (cd "$folder" && echo '{}' >package.json && npm install --silent "$source")
  try "$folder"
  if [ "$(id -u)" = 0 ]; then
    try "$folder" setpriv --reuid=65534 --regid=65534 --clear-groups
    # As in root's home folder, where the user that runs Postgres may not go.
    chmod 700 "$folder"
    try "$folder"
  fi
done
