# yaml-language-server: $schema=../schemas/design.schema.json
# Three satellites that take turns to hang over the north, on one ground track.
name: Molniya
constellations:
  - name: Molniya
    inclinationDeg: critical
    eccentricity: 0.72
    satellites: 3
    revolutions: 2
    days: 1
    nodeLongitudeDeg: 65
    sensor: { minElevationDeg: 20 }
targets:
  - { name: Murmansk, latitudeDeg: 68.97, longitudeDeg: 33.08 }
