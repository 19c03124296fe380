# yaml-language-server: $schema=../schemas/design.schema.json
# The paper's Table I: one side-looking radar satellite, with its node and phase chosen for its targets.
# The paper does not list its ten targets; these are cities in the same region.
name: One radar satellite, Table I
constellations:
  - name: SAR
    inclinationDeg: 61.58
    satellites: 1
    revolutions: 44
    days: 3
    nodeLongitudeDeg: -11.9
    phaseDeg: 31.1
    sensor: { minElevationDeg: 30, maxPeakElevationDeg: 50 }
targets: ten-targets.csv
stations: stations.geojson
