ORDERS_DB_PASSWORD=hunter2 ORDERS_LIMITS_UPLOADS=0x10 ORDERS_LISTENERS_0_CIPHERS=a,b ./a.out \
  --db.pool-size=32 --verbose --workers 4 --listeners.1.port=80 --no-most --db.connections=1 --mine input
./a.out --db.pool_size 128 --db.slots=9
echo "status $?"
