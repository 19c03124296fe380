# yaml-language-server: $schema=../schemas/design.schema.json
# Four ways to place 24 satellites on one orbit: compare their planes, ground tracks and revisit times.
# They are alternatives, so the phases are staggered only to keep them from sharing slots.
name: RGT-W, Walker star and two Flowers
duration: 1d
constellations:
  - { name: RGT-W, inclinationDeg: 80, revolutions: 44, days: 3, satellites: 24 }
  - { name: Star, inclinationDeg: 80, revolutions: 44, days: 3, walkerStar: 24/4/1, phaseDeg: 4 }
  - {
      name: Flower,
      inclinationDeg: 80,
      revolutions: 44,
      days: 3,
      satellites: 24,
      flower: { fn: 1, fd: 24 },
      phaseDeg: 8,
    }
  - name: Lattice
    inclinationDeg: 80
    revolutions: 44
    days: 3
    latticeFlower: { planes: 6, satellitesPerPlane: 4, phasing: 1 }
    phaseDeg: 12
targets:
  - { name: Seoul, latitudeDeg: 37.5665, longitudeDeg: 126.978 }
  - { name: Singapore, latitudeDeg: 1.3521, longitudeDeg: 103.8198 }
  - { name: Tromsø, latitudeDeg: 69.6492, longitudeDeg: 18.9553 }
