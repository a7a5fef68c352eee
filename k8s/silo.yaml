# Silos find each other through Redis and keep nothing of their own. The autoscaler sets their number.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: silo
spec:
  selector:
    matchLabels: {app.kubernetes.io/name: silo}
  strategy:
    rollingUpdate: {maxSurge: 1, maxUnavailable: 0}
  template:
    metadata:
      labels: {app.kubernetes.io/name: silo}
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 1654
        runAsGroup: 1654
        # Most drivers ignore this for ReadWriteMany volumes: there, make the volume writable by 1654 yourself.
        fsGroup: 1654
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile: {type: RuntimeDefault}
      terminationGracePeriodSeconds: 40
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {app.kubernetes.io/name: silo}
      containers:
        - name: silo
          image: wpmec
          args: [silo, --results, /results, --name, $(POD_NAME), --address, $(POD_IP), --http-address, $(POD_IP)]
          envFrom:
            - configMapRef: {name: settings}
          env:
            - name: POD_NAME
              valueFrom: {fieldRef: {fieldPath: metadata.name}}
            - name: POD_IP
              valueFrom: {fieldRef: {fieldPath: status.podIP}}
            - name: WPMEC_REDIS_PASSWORD
              valueFrom: {secretKeyRef: {name: wpmec, key: redis-password}}
            - name: WPMEC_HTTP_TOKEN
              valueFrom: {secretKeyRef: {name: wpmec, key: http-token}}
          ports:
            - {name: silo, containerPort: 11111}
            - {name: gateway, containerPort: 30000}
            - {name: http, containerPort: 8080}
          startupProbe:
            httpGet: {path: /health/live, port: http}
            periodSeconds: 2
            failureThreshold: 90
          livenessProbe:
            httpGet: {path: /health/live, port: http}
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet: {path: /health/ready, port: http}
            periodSeconds: 5
            timeoutSeconds: 5
          resources:
            # A silo solves as many batches at once as its CPU limit allows.
            requests: {cpu: "2", memory: 1Gi}
            limits: {cpu: "2", memory: 2Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: results, mountPath: /results}
            - {name: tls, mountPath: /tls, readOnly: true}
            - {name: tmp, mountPath: /tmp}
      volumes:
        - name: results
          persistentVolumeClaim: {claimName: results}
        - name: tls
          secret: {secretName: wpmec-tls}
        - name: tmp
          emptyDir: {}
---
# The dashboard and the API. Clients reach the gateways by the addresses in Redis, and need no service.
apiVersion: v1
kind: Service
metadata:
  name: silo
spec:
  selector: {app.kubernetes.io/name: silo}
  ports:
    - {name: http, port: 8080, targetPort: http}
---
# A DNS record for each silo, from which Prometheus finds them all.
apiVersion: v1
kind: Service
metadata:
  name: each-silo
spec:
  clusterIP: None
  selector: {app.kubernetes.io/name: silo}
  ports:
    - {name: http, port: 8080, targetPort: http}
---
# Every silo writes result blocks here, so the storage class must offer ReadWriteMany.
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: results
spec:
  accessModes: [ReadWriteMany]
  resources:
    requests: {storage: 50Gi}
