"""Write us-airports.csv. Needs: pip install airportsdata==20260905 pyproj"""

import csv
from pathlib import Path

import airportsdata
from pyproj import Proj

PROJECTION = "+proj=aeqd +lat_0=45 +lon_0=-110 +ellps=WGS84 +units=m"


def main() -> None:
    project = Proj(PROJECTION)
    path = Path(__file__).with_name("us-airports.csv")
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(["id", "x (m)", "y (m)"])
        for code, airport in sorted(airportsdata.load("ICAO").items()):
            if airport["country"] == "US":
                x, y = project(airport["lon"], airport["lat"], errcheck=True)
                writer.writerow([code, round(x), round(y)])


if __name__ == "__main__":
    main()
