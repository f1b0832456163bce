"""Cover between the banks. Each pipe is 24 in, and its crown falls from 104 to 103 in 100 ft."""

from helpers import outfall, reach
from worked import Unknown, storm, worked

ROAD = [[0, 102], [4, 102.5], [20, 108], [50, 108.6], [80, 107.7], [100, 101]]


def line(id_, ground, start="IN", end="O", down=101):
    return reach(id_, start, end, 100, 102, down, diameter=24, ground=ground)


test_buried_cover = worked(
    storm(
        [
            line("road", ROAD),
            line("street inlet", ROAD, start="I"),
            line("manhole", ROAD, end="M"),
            line("peak", [[0, 102], [40, 110], [100, 101]]),
            line("ditch", [[0, 102], [20, 108], [30, 105], [40, 108], [80, 108], [100, 101]]),
            line("gentle", [[0, 104.5], [50, 109], [100, 103.2]]),
            line("wall", [[0, 102], [0, 107], [100, 106.5], [100, 101]]),
            line("long bare", [[0, 102], [21, 102], [30, 108], [80, 108], [100, 101]]),
            line("steep pipe", [[0, 107], [50, 108], [100, 109]], down=90),
            line("hillside", [[0, 106], [100, 91]], start="I", down=88),
            line("apron", [[0, 108], [70, 108.2], [85, 101.5], [100, 101]], end="H"),
            line("to a channel", ROAD, end="C"),
            line("emerging", [[0, 103.5], [15, 104.5], [30, 108], [100, 108]]),
            line("part", [[0, 102], [20, 108]]),
        ],
        channels=[reach("ditch below", "C", "E", 50, 101, 100, shape="rectangle", width=4)],
        nodes=[
            {"id": "IN", "kind": "inlet", "headwall": True},
            {"id": "I", "kind": "inlet"},
            {"id": "M"},
            {"id": "H", "kind": "inlet", "headwall": True},
            {"id": "C"},
            outfall("O"),
            outfall("E"),
        ],
    ),
    {
        "pipe": {
            "road": {
                "buried_cover": 108 - 103.8,
                "buried_cover_station": 20,
                "buried_cover_remark": "This is at station 20 ft, measured from the upstream end."
                " No 'wall' is given, so it is to the inside crown.",
            },
            "street inlet": {"buried_cover": 102 - 104},
            "manhole": {"buried_cover": 101 - 103},
            "peak": {"buried_cover": 110 - 103.6, "buried_cover_station": 40},
            "ditch": {"buried_cover": 105 - 103.7},
            "gentle": {"buried_cover": 104.5 - 104},
            "wall": {"buried_cover": 107 - 104},
            "long bare": {"buried_cover": 102 - 104},
            "steep pipe": {"buried_cover": 107 - 104},
            "hillside": {"buried_cover": 91 - 90},
            "apron": {"buried_cover": 108 - 104},
            "to a channel": {"buried_cover": 108 - 103.8},
            "emerging": {"buried_cover": 103.5 - 104},
            "part": {"buried_cover": Unknown("ground profile")},
        }
    },
)
