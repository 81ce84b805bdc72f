# A site's own values.
db: &db
  host: db.site.example
  pool_size: 16
listeners:
  - port: 443
    tls: {cert: site.pem}
transport: {kind: unix, mode: 0o660}
cache: {size: 2 MiB, retry: {wait: 1m}}
