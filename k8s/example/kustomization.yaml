apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: wpmec
resources:
  - job.yaml
configMapGenerator:
  - name: example-sweep
    files: [sweep.yaml]
images:
  - {name: wpmec, newName: wpmec, newTag: 0.1.0} # newName: wherever you pushed it
