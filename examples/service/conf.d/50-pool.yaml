# Each file in this folder is laid over orders.yaml, in the order of their names.
db.idle: 8
