# yaml-language-server: $schema=../schemas/design.schema.json
# The orbit of QZSS's inclined satellites, which keep one nearly overhead in Japan. The phase is not the real one.
name: QZSS
constellations:
  - name: QZS
    inclinationDeg: 41
    eccentricity: 0.075
    satellites: 3
    revolutions: 1
    days: 1
    nodeLongitudeDeg: 139
    sensor: { minElevationDeg: 60 }
targets:
  - { name: Tokyo, latitudeDeg: 35.68, longitudeDeg: 139.69 }
