# Nothing gets into any pod but what the policies below allow, and nothing leaves the namespace but DNS queries.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: default
spec:
  podSelector: {}
  policyTypes: [Ingress, Egress]
  egress:
    - to: [{podSelector: {}}]
    - ports: [{port: 53, protocol: UDP}, {port: 53, protocol: TCP}]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: silo
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: silo}
  ingress:
    - ports: [{port: silo}]
      from:
        - podSelector: {matchLabels: {app.kubernetes.io/name: silo}}
    - ports: [{port: gateway}]
      from:
        - podSelector: {matchLabels: {app.kubernetes.io/name: client}}
    # Give this label to the namespaces of Prometheus and of your ingress controller.
    - ports: [{port: http}]
      from:
        - namespaceSelector: {matchLabels: {wpmec-http: allowed}}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: redis
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: redis}
  ingress:
    - ports: [{port: redis}]
      from:
        - podSelector: {matchLabels: {app.kubernetes.io/name: silo}}
        - podSelector: {matchLabels: {app.kubernetes.io/name: client}}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: collector
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: collector}
  policyTypes: [Ingress, Egress]
  ingress:
    - ports: [{port: otlp}]
      from:
        - podSelector: {matchLabels: {app.kubernetes.io/name: silo}}
        - podSelector: {matchLabels: {app.kubernetes.io/name: client}}
  # Its back end may be anywhere.
  egress: [{}]
