# yaml-language-server: $schema=../schemas/design.schema.json
# The paper's Fig. 7: 24 satellites in eight planes on one orbit, phased two ways.
# Our copy lacks its Table II, so the inclination and Walker's phasing are our choice.
# Every Walker 24/8/F with the paper's eight ground tracks has satellites that collide, hence the warning.
name: RGT-W against Walker, Fig. 7
constellations:
  - name: RGT-W
    inclinationDeg: 43
    satellites: 24
    revolutions: 44
    days: 3
    sensor: { minElevationDeg: 30, maxPeakElevationDeg: 50 }
  - name: Walker
    inclinationDeg: 43
    walker: 24/8/1
    revolutions: 44
    days: 3
    sensor: { minElevationDeg: 30, maxPeakElevationDeg: 50 }
targets:
  # The paper's point, which is a degree east of the city.
  - { name: Seoul, latitudeDeg: 37.5665, longitudeDeg: 127.978 }
