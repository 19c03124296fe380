# yaml-language-server: $schema=../schemas/design.schema.json
# Two ways to keep 7 satellites over Seoul on a ground track of 5 revolutions a day: a circle, and a Flower's ellipse.
# They are alternatives, so compare their own figures.
name: RGT-W and an elliptical Flower
constellations:
  - name: RGT-W
    inclinationDeg: critical
    revolutions: 5
    days: 1
    satellites: 7
    nodeLongitudeDeg: 127
    sensor: { minElevationDeg: 30 }
  - name: Flower
    inclinationDeg: critical
    eccentricity: 0.45
    revolutions: 5
    days: 1
    satellites: 7
    flower: { fn: 1, fd: 7 }
    nodeLongitudeDeg: 127
    sensor: { minElevationDeg: 30 }
targets:
  - { name: Seoul, latitudeDeg: 37.5665, longitudeDeg: 126.978 }
  - { name: Sydney, latitudeDeg: -33.87, longitudeDeg: 151.21 }
