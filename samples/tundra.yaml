# yaml-language-server: $schema=../schemas/design.schema.json
# Three satellites on one figure of eight over North America.
name: Tundra
constellations:
  - name: Tundra
    inclinationDeg: critical
    eccentricity: 0.25
    satellites: 3
    revolutions: 1
    days: 1
    nodeLongitudeDeg: -96
    sensor: { minElevationDeg: 50 }
targets:
  - { name: Chicago, latitudeDeg: 41.88, longitudeDeg: -87.63 }
