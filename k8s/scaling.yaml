# A running experiment keeps every silo's cores busy, so the cluster grows until the work ends or the maximum is reached.
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: silo
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: silo}
  minReplicas: 2
  maxReplicas: 16
  metrics:
    - type: Resource
      resource:
        name: cpu
        target: {type: Utilization, averageUtilization: 60}
  behavior:
    scaleDown:
      policies:
        - {type: Pods, value: 2, periodSeconds: 60}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: silo
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app.kubernetes.io/name: silo}
