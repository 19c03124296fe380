# yaml-language-server: $schema=../schemas/design.schema.json
# The paper's Fig. 5: how its three designs of Fig. 4 fill the plane of node and phase.
name: Three kinds of phasing, Fig. 5
duration: 1d
constellations:
  - { name: Sequential, inclinationDeg: 45, satellites: 48, revolutions: 61, days: 24 }
  - { name: Simultaneous, inclinationDeg: 45, satellites: 48, revolutions: 16, days: 3 }
  - { name: Near-polar, inclinationDeg: 97.1, satellites: 120, revolutions: 131, days: 48 }
