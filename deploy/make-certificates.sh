#!/usr/bin/env bash
# Writes a private authority, a certificate for each role, and a Dask configuration that requires them.
#   deploy/make-certificates.sh FOLDER [FOLDER_AS_THE_NODES_SEE_IT]
set -euo pipefail
umask 077
mkdir -p "${1:?name a folder}"
cd "$1"
seen_as=${2:-$PWD}
if [ -e ca.pem ]; then
    echo "$1 holds certificates already; choose another folder" >&2
    exit 2
fi

new_key=(-newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 365)
openssl req -x509 "${new_key[@]}" -subj /CN=scantling-ca -keyout ca.key -out ca.pem \
    -addext keyUsage=critical,keyCertSign 2>/dev/null
cat >dask.yaml <<END
distributed:
  comm:
    require-encryption: true
    default-scheme: tls
    tls:
      ca-file: $seen_as/ca.pem
END
for role in scheduler worker client; do
    openssl req -x509 "${new_key[@]}" -subj "/CN=$role" -keyout "$role.key" -out "$role.pem" \
        -CA ca.pem -CAkey ca.key -addext basicConstraints=critical,CA:FALSE 2>/dev/null
    echo "      $role: {cert: $seen_as/$role.pem, key: $seen_as/$role.key}" >>dask.yaml
done
rm ca.key  # nobody can add a node with it; make a new set instead
echo "On every node: export DASK_CONFIG=$seen_as/dask.yaml"
