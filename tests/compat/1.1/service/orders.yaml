# What one site changes. The service reads this from the folder that it runs in.
db:
  host: db.site.example
  pool_size: 16
request_timeout: 10s
