# For the Dask operator, with the store on S3. Push the image of deploy/Dockerfile, and name it below.
# If the operator's namespace is not dask-operator, name that in the policy at the end.
#   deploy/make-certificates.sh tls /tls && kubectl create secret generic scantling-tls --from-file=tls
#   kubectl create secret generic scantling-s3 --from-env-file=FILE_WITH_AWS_VARIABLES
#   kubectl apply -f deploy/kubernetes.yaml
# From a pod with the same two secrets: scantling sweep STUDY -o s3://… --scheduler tls://scantling-scheduler:8786
apiVersion: kubernetes.dask.org/v1
kind: DaskCluster
metadata:
  name: scantling
spec:
  scheduler:
    spec:
      containers:
        - name: scheduler
          image: &image registry.example/scantling:0.1.0
          args: [dask, scheduler, --protocol, tls, --no-dashboard, --dashboard-address, ":8787"]
          env:
            - &tls {name: DASK_CONFIG, value: /tls/dask.yaml}
            # The operator retires workers, autoscales and finds idleness over HTTP. Nothing else is served there.
            - {name: DASK_DISTRIBUTED__SCHEDULER__HTTP__ROUTES, value: "['distributed.http.scheduler.api']"}
          ports:
            - {name: tcp-comm, containerPort: 8786, protocol: TCP}
            - {name: http-dashboard, containerPort: 8787, protocol: TCP}
          readinessProbe:
            tcpSocket: {port: tcp-comm}
          volumeMounts: &mounts
            - {name: tls, mountPath: /tls, readOnly: true}
      volumes: &volumes
        - name: tls
          secret: {secretName: scantling-tls}
    service:
      type: ClusterIP
      selector:
        dask.org/cluster-name: scantling
        dask.org/component: scheduler
      ports:
        - {name: tcp-comm, port: 8786, targetPort: tcp-comm, protocol: TCP}
        - {name: http-dashboard, port: 8787, targetPort: http-dashboard, protocol: TCP}
  worker:
    replicas: 8
    spec:
      containers:
        - name: worker
          image: *image
          args: [dask, worker, "tls://scantling-scheduler:8786", --name, $(DASK_WORKER_NAME), --nthreads, "1",
                 --no-dashboard, --dashboard-address, "127.0.0.1:0"]
          env: [*tls]
          envFrom:
            - secretRef: {name: scantling-s3}
          resources:
            requests: {cpu: "1", memory: 1Gi}
            limits: {memory: 2Gi}
          volumeMounts: *mounts
      volumes: *volumes
---
# The HTTP port has no TLS and no login. The cluster's network plugin must enforce policies, or any pod can reach it.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: scantling-scheduler
spec:
  podSelector:
    matchLabels:
      dask.org/cluster-name: scantling
      dask.org/component: scheduler
  policyTypes: [Ingress]
  ingress:
    - ports: [{port: 8786, protocol: TCP}]  # which asks for a certificate
    - ports: [{port: 8787, protocol: TCP}]
      from:
        - namespaceSelector:
            matchLabels: {kubernetes.io/metadata.name: dask-operator}
          podSelector:
            matchLabels: {app.kubernetes.io/name: dask-kubernetes-operator}
