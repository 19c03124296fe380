# yaml-language-server: $schema=../schemas/design.schema.json
# The paper's Fig. 4(b), at 7,425.7 km: 48 = 16 x 3, so sixteen satellites cross each latitude together.
name: Simultaneous, Fig. 4(b)
constellations:
  - { name: SIM, inclinationDeg: 45, satellites: 48, revolutions: 16, days: 3 }
