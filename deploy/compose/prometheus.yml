global:
  scrape_interval: 15s

rule_files: [alerts.yml]

scrape_configs:
  - job_name: cutd
    static_configs:
      - targets: ["cutd:9464"]
