# yaml-language-server: $schema=../schemas/design.schema.json
# Iridium's nominal pattern: a star whose planes are 31.6° apart, which leaves 22° at the seam, where they fly opposite ways.
# Every place on the Earth always has a satellite above 8.2°. At the round 780 km above WGS-84's equator, it is 8.16°.
name: Iridium
duration: 1d
constellations:
  - name: Iridium
    inclinationDeg: 86.4
    altitudeKm: 783
    planes:
      - { nodeDeg: 0, satellites: 11, phaseDeg: 0 }
      - { nodeDeg: 31.6, satellites: 11, phaseDeg: 14.33 }
      - { nodeDeg: 63.2, satellites: 11, phaseDeg: 28.66 }
      - { nodeDeg: 94.8, satellites: 11, phaseDeg: 42.99 }
      - { nodeDeg: 126.4, satellites: 11, phaseDeg: 57.32 }
      - { nodeDeg: 158, satellites: 11, phaseDeg: 71.65 }
    sensor: { minElevationDeg: 8.2 }
