# yaml-language-server: $schema=../schemas/design.schema.json
# `rgtw describe` gives the paper's eq. (37) for this design. It uses the Kepler radius, so it fails the cross-check.
name: The example of eq. (37)
constellations:
  - { name: EQ37, inclinationDeg: 43, satellites: 12, revolutions: 44, days: 3, model: kepler }
