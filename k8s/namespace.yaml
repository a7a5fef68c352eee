apiVersion: v1
kind: Namespace
metadata:
  name: wpmec
  labels:
    pod-security.kubernetes.io/enforce: restricted
