# yaml-language-server: $schema=../schemas/design.schema.json
# The paper's two-plane design at 508.084 km, which fills the same slots as Walker 36/2/1.
name: 36 satellites in two planes
duration: 3d
constellations:
  - { name: RGT, inclinationDeg: 43, satellites: 36, revolutions: 269, days: 18 }
