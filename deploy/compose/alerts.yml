groups:
  - name: cutd
    rules:
      - alert: CutdDown
        expr: up{job="cutd"} == 0
        for: 2m
      - alert: CutdRefusesForMemory
        expr: increase(cutd_memory_refusals_total[10m]) > 0
        annotations:
          summary: Requests do not fit into --memory-limit.
      - alert: CutdStoreWarnings
        expr: cutd_store_warnings > 0
        annotations:
          summary: Something is wrong in the data directory; cutctl status says what.
