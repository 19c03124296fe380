"""Prints each satellite's name, number and TEME position after one day, as python-sgp4 reads the file."""
import json
import sys

from sgp4 import io, omm
from sgp4.api import Satrec

path = sys.argv[1]
satellites = []
with open(path, encoding="utf-8") as file:
    if path.endswith(".tle"):
        lines = file.read().splitlines()
        for name, first, second in zip(lines[0::3], lines[1::3], lines[2::3]):
            io.verify_checksum(first, second)
            satellites.append((name, Satrec.twoline2rv(first, second)))
    else:
        for fields in (omm.parse_xml if path.endswith(".xml") else omm.parse_csv)(file):
            satellite = Satrec()
            omm.initialize(satellite, fields)
            satellites.append((fields["OBJECT_NAME"], satellite))
json.dump([{"name": name, "number": each.satnum, "km": each.sgp4_tsince(1440)[1]} for name, each in satellites], sys.stdout)
