# yaml-language-server: $schema=../schemas/design.schema.json
# Galileo's nominal pattern, on its orbit of 17 revolutions in 10 days.
name: Galileo
constellations:
  - name: Galileo
    inclinationDeg: 56
    walker: 24/3/1
    revolutions: 17
    days: 10
    sensor: { minElevationDeg: 5 }
