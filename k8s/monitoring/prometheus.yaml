# For a Prometheus inside the Kubernetes cluster.
rule_files: [alerts.yaml]
scrape_configs:
  - job_name: wpmec
    scrape_interval: 15s
    authorization:
      credentials_file: /etc/prometheus/wpmec/http-token
    dns_sd_configs:
      - {names: [each-silo.wpmec.svc.cluster.local], type: A, port: 8080}
