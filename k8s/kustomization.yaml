apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: wpmec
resources:
  - namespace.yaml
  - settings.yaml
  - redis.yaml
  - silo.yaml
  - scaling.yaml
  - collector.yaml
  - network-policy.yaml
configMapGenerator:
  - name: collector
    files: [config.yaml=collector-config.yaml]
images:
  - {name: wpmec, newName: wpmec, newTag: 0.1.0} # newName: wherever you pushed it
