# cutd with Prometheus, for one machine: both are published on its loopback address only.
#   docker compose -f deploy/compose/compose.yaml up

services:
  cutd:
    build: ../..
    image: cutd
    command: [--allow-insecure, --metrics-listen, "0.0.0.0:9464"]
    ports: ["127.0.0.1:50051:50051"]
    volumes: ["data:/var/lib/cutd"]
    mem_limit: 4g
    read_only: true
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    stop_grace_period: 15s
    restart: unless-stopped

  prometheus:
    image: prom/prometheus:v2.42.0
    ports: ["127.0.0.1:9090:9090"]
    volumes:
      - ./prometheus.yml:/etc/prometheus/prometheus.yml:ro
      - ./alerts.yml:/etc/prometheus/alerts.yml:ro
      - metrics:/prometheus
    restart: unless-stopped

volumes:
  data:
  metrics:
