# yaml-language-server: $schema=../schemas/design.schema.json
# The paper's Fig. 4(a), at 16,260 km: satellites cross each latitude one at a time.
name: Sequential, Fig. 4(a)
duration: 2d
constellations:
  - { name: SEQ, inclinationDeg: 45, satellites: 48, revolutions: 61, days: 24 }
