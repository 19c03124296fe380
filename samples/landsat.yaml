# yaml-language-server: $schema=../schemas/design.schema.json
# The orbit of Landsat 8 and 9, which follow one track eight days apart. The phase along it is not the real one.
name: Landsat
constellations:
  - name: Landsat
    inclinationDeg: sun-synchronous
    satellites: 2
    revolutions: 233
    days: 16
    model: j4
    ltdn: "10:12"
    sensor: { swathKm: 185, minSunElevationDeg: 5 }
