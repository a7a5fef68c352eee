groups:
  - name: wpmec
    rules:
      # By experiment alone, because the series moves with the experiment's grain from silo to silo.
      - alert: WpMecExperimentStalled
        expr: max by (experiment) (wpmec_experiment_done) == max by (experiment) (wpmec_experiment_done offset 5m)
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: Experiment {{ $labels.experiment }} has made no progress for 10 minutes. Look at the silos' logs.

      - alert: WpMecUncertifiedCells
        expr: sum by (method) (increase(wpmec_uncertified_total[15m])) > 0
        labels: {severity: warning}
        annotations:
          summary: The {{ $labels.method }} method could not certify some cells. Each summary.json counts its own.

      - alert: WpMecSiloLost
        expr: max(increase(wpmec_silos_lost_total[15m])) > 0
        labels: {severity: warning}
        annotations:
          summary: A silo died without signing off. The others have taken over its work.

      # When all silos are lost, none is left to count them.
      - alert: WpMecClusterDown
        expr: absent(wpmec_silos_active)
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: No silo answers.
