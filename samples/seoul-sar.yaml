# yaml-language-server: $schema=../schemas/design.schema.json
# A right-looking radar constellation over Korea: 24 satellites on one ground track that repeats in three days.
name: Seoul SAR
constellations:
  - name: SAR
    inclinationDeg: 43
    satellites: 24
    revolutions: 44
    days: 3
    sensor: { minIncidenceDeg: 20, maxIncidenceDeg: 55, lookSide: right }
targets:
  - { name: Seoul, latitudeDeg: 37.5665, longitudeDeg: 126.978 }
stations:
  - { name: Jeju, latitudeDeg: 33.54, longitudeDeg: 126.82, minElevationDeg: 5 }
