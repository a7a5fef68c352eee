# The environment that silos and clients share.
apiVersion: v1
kind: ConfigMap
metadata:
  name: settings
data:
  WPMEC_CLUSTER: redis://redis:6379
  WPMEC_TLS_CERT: /tls/tls.crt
  WPMEC_TLS_KEY: /tls/tls.key
  WPMEC_TLS_CA: /tls/ca.crt
  OTEL_EXPORTER_OTLP_ENDPOINT: http://collector:4317
