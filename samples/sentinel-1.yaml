# yaml-language-server: $schema=../schemas/design.schema.json
# The dawn-dusk orbit of a Sentinel-1 pair, six days apart. The phase along it is not the real one.
name: Sentinel-1
constellations:
  - name: Sentinel-1
    inclinationDeg: sun-synchronous
    satellites: 2
    revolutions: 175
    days: 12
    model: j4
    ltan: "18:00"
    sensor: { minIncidenceDeg: 29, maxIncidenceDeg: 46, lookSide: right }
