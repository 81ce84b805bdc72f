host: far
limits:
  cpu: 2
timeout: 1m30s
