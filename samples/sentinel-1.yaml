# yaml-language-server: $schema=../schemas/design.schema.json
# The dawn-dusk orbit of a Sentinel-1 pair, six days apart. The phase along it is not the real one.
name: Sentinel-1
duration: 2d
constellations:
  - name: Sentinel-1
    inclinationDeg: sun-synchronous
    satellites: 2
    revolutions: 175
    days: 12
    model: j4
    ltan: "18:00"
    sensor: { minElevationDeg: 44, maxPeakElevationDeg: 61 }
