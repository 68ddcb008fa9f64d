# One cutd with a volume, TLS and tokens. First push the image, set its name below, and run:
#   kubectl create secret tls cutd-tls --cert server.pem --key server.key
#   kubectl create secret generic cutd-tokens --from-file tokens
# Daemons share no graphs, so a second replica would be a second, different service.
apiVersion: v1
kind: Service
metadata:
  name: cutd
spec:
  selector: {app.kubernetes.io/name: cutd}
  ports:
    - {name: grpc, port: 50051, targetPort: grpc}
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: cutd
spec:
  serviceName: cutd
  replicas: 1
  selector:
    matchLabels: {app.kubernetes.io/name: cutd}
  template:
    metadata:
      labels: {app.kubernetes.io/name: cutd}
      annotations: {prometheus.io/scrape: "true", prometheus.io/port: "9464"}
    spec:
      automountServiceAccountToken: false
      terminationGracePeriodSeconds: 30
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        fsGroup: 10001
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: cutd
          image: cutd:0.1.0
          args:
            - --tls-cert=/etc/cutd/tls/tls.crt
            - --tls-key=/etc/cutd/tls/tls.key
            - --token-file=/etc/cutd/tokens/tokens
            # The kubelet's gRPC probes speak no TLS.
            - --health-listen=0.0.0.0:50052
            - --metrics-listen=0.0.0.0:9464
            - --drain-timeout=20
          ports:
            - {name: grpc, containerPort: 50051}
            - {name: metrics, containerPort: 9464}
          # The daemon takes its threads and its memory limit from these.
          resources:
            limits: {cpu: "4", memory: 8Gi}
          startupProbe: {grpc: {port: 50052}, periodSeconds: 2, failureThreshold: 300}
          readinessProbe: {grpc: {port: 50052}, periodSeconds: 5, timeoutSeconds: 3}
          livenessProbe: {grpc: {port: 50052}, periodSeconds: 15, timeoutSeconds: 5}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: data, mountPath: /var/lib/cutd}
            - {name: tls, mountPath: /etc/cutd/tls, readOnly: true}
            - {name: tokens, mountPath: /etc/cutd/tokens, readOnly: true}
      volumes:
        - {name: tls, secret: {secretName: cutd-tls, defaultMode: 0440}}
        - {name: tokens, secret: {secretName: cutd-tokens, defaultMode: 0440}}
  volumeClaimTemplates:
    - metadata: {name: data}
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: {storage: 50Gi}
