# Runs a sweep on the cluster and leaves its files in exports/example on the results volume.
# A pod that replaces this one finds the experiment's ID there, and follows the same experiment.
apiVersion: batch/v1
kind: Job
metadata:
  name: example
spec:
  backoffLimit: 4
  template:
    metadata:
      labels: {app.kubernetes.io/name: client}
    spec:
      restartPolicy: Never
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 1654
        runAsGroup: 1654
        fsGroup: 1654
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: client
          image: wpmec
          args: [run, /sweep/sweep.yaml, --out, /results/exports/example]
          envFrom:
            - configMapRef: {name: settings}
          env:
            - name: WPMEC_REDIS_PASSWORD
              valueFrom: {secretKeyRef: {name: wpmec, key: redis-password}}
          resources:
            requests: {cpu: 500m, memory: 256Mi}
            limits: {memory: 1Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: sweep, mountPath: /sweep, readOnly: true}
            - {name: results, mountPath: /results}
            - {name: tls, mountPath: /tls, readOnly: true}
            - {name: tmp, mountPath: /tmp}
      volumes:
        - name: sweep
          configMap: {name: example-sweep}
        - name: results
          persistentVolumeClaim: {claimName: results}
        - name: tls
          secret: {secretName: wpmec-tls}
        - name: tmp
          emptyDir: {}
