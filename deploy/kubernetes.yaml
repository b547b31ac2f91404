# For the Dask operator, with the store on S3. Push the image of deploy/Dockerfile, and name it below.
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
          args: [dask, scheduler, --protocol, tls, --no-dashboard, --dashboard-address, "127.0.0.1:0"]
          env: &environment
            - {name: DASK_CONFIG, value: /tls/dask.yaml}
          ports:
            - {name: tcp-comm, containerPort: 8786, protocol: TCP}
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
  worker:
    replicas: 8
    spec:
      containers:
        - name: worker
          image: *image
          args: [dask, worker, "tls://scantling-scheduler:8786", --name, $(DASK_WORKER_NAME), --nthreads, "1",
                 --no-dashboard, --dashboard-address, "127.0.0.1:0"]
          env: *environment
          envFrom:
            - secretRef: {name: scantling-s3}
          resources:
            requests: {cpu: "1", memory: 1Gi}
            limits: {memory: 2Gi}
          volumeMounts: *mounts
      volumes: *volumes
