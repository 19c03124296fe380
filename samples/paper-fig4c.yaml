# yaml-language-server: $schema=../schemas/design.schema.json
# The paper's Fig. 4(c), at 15,211 km. It calls this Sun-synchronous, but no orbit so high can be.
name: Near-polar, Fig. 4(c)
duration: 2d
constellations:
  - { name: POL, inclinationDeg: 97.1, satellites: 120, revolutions: 131, days: 48 }
