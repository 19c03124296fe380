# yaml-language-server: $schema=../schemas/design.schema.json
# The paper's Fig. 8: the same 36 slots, at the repeat altitude of 508.084 km and at 508 km.
# The paper runs it for --duration 18d. The sensor is its Table I's; the station is our choice.
name: RGT-W against Walker, Fig. 8
duration: 2d
constellations:
  - name: RGT-W
    inclinationDeg: 43
    satellites: 36
    revolutions: 269
    days: 18
    sensor: { minElevationDeg: 30, maxPeakElevationDeg: 50 }
  - name: Walker
    inclinationDeg: 43
    walker: 36/2/1
    altitudeKm: 508
    sensor: { minElevationDeg: 30, maxPeakElevationDeg: 50 }
stations:
  # The paper's point, which is a degree east of the city.
  - { name: Seoul, latitudeDeg: 37.5665, longitudeDeg: 127.978, minElevationDeg: 5 }
