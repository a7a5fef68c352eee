# promtool test rules alerts.test.yaml
rule_files: [alerts.yaml]
tests:
  - name: only the experiment that stands still is stalled, even after it moves to another silo
    interval: 1m
    input_series:
      - {series: 'wpmec_experiment_done{experiment="stuck", instance="a"}', values: 0 10 20x5 stale}
      - {series: 'wpmec_experiment_done{experiment="stuck", instance="b"}', values: _x8 20x10}
      - {series: 'wpmec_experiment_done{experiment="slow", instance="a"}', values: 0+1x20}
      - {series: 'wpmec_experiment_done{experiment="finished", instance="a"}', values: 0 10 20 stale}
    alert_rule_test:
      - {eval_time: 11m, alertname: WpMecExperimentStalled, exp_alerts: []}
      - eval_time: 12m
        alertname: WpMecExperimentStalled
        exp_alerts:
          - exp_labels: {severity: warning, experiment: stuck}
            exp_annotations:
              summary: Experiment stuck has made no progress for 10 minutes. Look at the silos' logs.

  - name: one uncertified cell raises an alert, which clears
    interval: 1m
    input_series:
      - {series: 'wpmec_uncertified_total{method="direct", instance="a"}', values: 0x4 1x30}
      - {series: 'wpmec_uncertified_total{method="golden", instance="a"}', values: 0x35}
    alert_rule_test:
      - {eval_time: 4m, alertname: WpMecUncertifiedCells, exp_alerts: []}
      - eval_time: 6m
        alertname: WpMecUncertifiedCells
        exp_alerts:
          - exp_labels: {severity: warning, method: direct}
            exp_annotations:
              summary: The direct method could not certify some cells. Each summary.json counts its own.
      - {eval_time: 25m, alertname: WpMecUncertifiedCells, exp_alerts: []}

  - name: scaling down is no loss, a death is, and so is silence
    interval: 1m
    input_series:
      - {series: 'wpmec_silos_active{instance="a"}', values: 3x2 2x3 1x3 stale}
      - {series: 'wpmec_silos_lost_total{instance="a"}', values: 0x6 1x3 stale}
    alert_rule_test:
      - {eval_time: 6m, alertname: WpMecSiloLost, exp_alerts: []}
      - eval_time: 8m
        alertname: WpMecSiloLost
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: A silo died without signing off. The others have taken over its work.
      - {eval_time: 12m, alertname: WpMecClusterDown, exp_alerts: []}
      - eval_time: 14m
        alertname: WpMecClusterDown
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations: {summary: No silo answers.}
