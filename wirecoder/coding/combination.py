"""The code of one verb over another: intend + aid is 033, appeal + aid 023, refuse + aid 122."""

from typing import Final

from wirecoder.schemas.cameo import CAMEO

APPEAL: Final = "020"
AGREE: Final = "030"
DEMAND: Final = "100"
REFUSE: Final = "120"
THREATEN: Final = "130"
DENY: Final = "016"
OPERATORS: Final = (APPEAL, AGREE, DEMAND, REFUSE, THREATEN, DENY)

# The inner code, by prefix -> the result under APPEAL, AGREE, DEMAND and REFUSE. The longest prefix counts.
_COOPERATION: Final = {
    "04": ("026", "036", "106", "125"),
    "045": ("028", "039", "108", "126"),
    "05": ("022", "032", "102", "120"),
    "057": ("027", "037", "107", "127"),
    "06": ("021", "031", "101", "121"),
    "061": ("0211", "0311", "1011", "1211"),
    "062": ("0212", "0312", "1012", "1212"),
    "063": ("0213", "0313", "1013", "121"),
    "064": ("0214", "0314", "1014", "121"),
    "07": ("023", "033", "103", "122"),
    "071": ("0231", "0331", "1031", "1221"),
    "072": ("0232", "0332", "1032", "1222"),
    "073": ("0233", "0333", "1033", "1223"),
    "074": ("0234", "0334", "1034", "1224"),
    "075": ("0233", "0333", "1033", "1223"),
    "15": ("020", "0312", "100", "120"),
    "08": ("025", "035", "105", "124"),
    "081": ("0251", "0351", "1051", "1241"),
    "082": ("0252", "0352", "1052", "1242"),
    "083": ("024", "034", "104", "123"),
    "0831": ("0241", "0341", "1041", "1231"),
    "0832": ("0242", "0342", "1042", "1232"),
    "0833": ("0243", "0343", "1043", "1233"),
    "0834": ("0244", "0344", "1044", "1234"),
    "084": ("0253", "0353", "1053", "1243"),
    "085": ("0254", "0354", "1054", "1244"),
    "086": ("0255", "0355", "1055", "1245"),
    "087": ("0256", "0356", "1056", "1246"),
}
_THREATS: Final = {
    "12": "130",
    "14": "133",
    "15": "138",
    "16": "131",
    "161": "1313",
    "162": "1311",
    "163": "1312",
    "164": "134",
    "165": "135",
    "166": "136",
    "17": "137",
    "171": "132",
    "172": "132",
    "1721": "1321",
    "1722": "1322",
    "1723": "1323",
    "1724": "1324",
    "18": "1383",
    "19": "1384",
    "190": "138",
    "191": "1381",
    "192": "1382",
    "20": "1385",
}
_STOPPED: Final = {
    "03": "160",
    "04": "161",
    "040": "164",
    "045": "165",
    "046": "164",
    "05": "160",
    "054": "161",
    "06": "160",
    "061": "163",
    "07": "162",
    "071": "1621",
    "072": "1622",
    "073": "1623",
    "074": "1661",
    "0871": "196",
    "09": "080",
    "11": "080",
    "12": "080",
    "13": "080",
    "14": "082",
    "15": "087",
    "16": "085",
    "17": "081",
    "1721": "0811",
    "1722": "0812",
    "1723": "0813",
    "1724": "0814",
    "173": "0841",
    "18": "087",
    "19": "0871",
    "191": "0872",
    "192": "0874",
    "20": "087",
}


def is_cooperative(code: str) -> bool:
    return "04" <= code[:2] <= "08"


def threat_of(code: str) -> str:
    """The threat to do this act, or "" if it is no hostile one."""
    return _by_prefix(_THREATS, code)


def stopped(code: str) -> str:
    """What it is to end this act, or "" if that has no code."""
    return _by_prefix(_STOPPED, code)


def combine(operator: str, inner: str) -> str:
    if operator == DENY or inner not in CAMEO:
        return operator
    if operator == THREATEN:
        return threat_of(inner) or operator
    for size in (4, 3, 2):
        results = _COOPERATION.get(inner[:size])
        if results is not None:
            return results[OPERATORS.index(operator)]
    if operator == AGREE and inner[:2] != "12":
        return threat_of(inner) or (inner if inner[:2] == "03" else operator)
    return operator


def _by_prefix(table: dict[str, str], code: str) -> str:
    return table.get(code) or table.get(code[:3]) or table.get(code[:2]) or ""
