nulls: [~, null, NULL]
bools: [True, false]
ints: [0o17, 0xFF, -1, +1, 010]
floats: [1e3, .5, 1., !!float 2]
strs: [yes, on, "22:22", 1_000, 0b1, 2024-01-01, !!str 1, 'null', é☃]
1: key
block: |
  a
  b
merged:
  own: 0
  <<: [{a: 1, b: 2, own: 5}, {b: 7, c: 3}]
  a: 9
