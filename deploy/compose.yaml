# A scheduler and workers on one host, with TLS between them. No port is published.
#   deploy/make-certificates.sh deploy/tls /tls
#   export STUDIES=$PWD OWNER=$(id -u):$(id -g)
#   docker compose -f deploy/compose.yaml up -d --scale worker=4
#   docker compose -f deploy/compose.yaml run client scantling sweep STUDY.toml --scheduler tls://scheduler:8786
x-node: &node
  image: scantling
  build: {context: .., dockerfile: deploy/Dockerfile}
  user: ${OWNER:?set OWNER to the user and group that own the studies}
  environment: {DASK_CONFIG: /tls/dask.yaml}
  volumes:
    - ./tls:/tls:ro
    - ${STUDIES:?set STUDIES to the folder of your studies}:/studies

services:
  scheduler:
    <<: *node
    command: dask scheduler --protocol tls --port 8786 --no-dashboard --dashboard-address 127.0.0.1:0
  worker:
    <<: *node
    command: dask worker tls://scheduler:8786 --nthreads 1 --no-dashboard --dashboard-address 127.0.0.1:0
    depends_on: [scheduler]
  client:
    <<: *node
    profiles: [client]
