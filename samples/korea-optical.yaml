# yaml-language-server: $schema=../schemas/design.schema.json
# Cameras that can point 30° off nadir, imaging all of South Korea by daylight, on a frozen orbit.
name: Korea optical
constellations:
  - name: Camera
    inclinationDeg: sun-synchronous
    satellites: 5
    revolutions: 15
    days: 1
    model: zonal
    ltdn: "10:30"
    sensor: { halfAngleDeg: 30, minSunElevationDeg: 10 }
    spacecraft: { massKg: 120, dragAreaM2: 1.2 }
areas: [South Korea]
