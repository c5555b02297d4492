"""The country that an actor code begins with, as an ISO 3166 alpha-3 code."""

from types import MappingProxyType
from typing import Final

_CURRENT: Final = """
    ABW AFG AGO AIA ALA ALB AND ARE ARG ARM ASM ATA ATF ATG AUS AUT AZE BDI BEL BEN BES BFA BGD BGR BHR
    BHS BIH BLM BLR BLZ BMU BOL BRA BRB BRN BTN BVT BWA CAF CAN CCK CHE CHL CHN CIV CMR COD COG COK COL
    COM CPV CRI CUB CUW CXR CYM CYP CZE DEU DJI DMA DNK DOM DZA ECU EGY ERI ESH ESP EST ETH FIN FJI FLK
    FRA FRO FSM GAB GBR GEO GGY GHA GIB GIN GLP GMB GNB GNQ GRC GRD GRL GTM GUF GUM GUY HKG HMD HND HRV
    HTI HUN IDN IMN IND IOT IRL IRN IRQ ISL ISR ITA JAM JEY JOR JPN KAZ KEN KGZ KHM KIR KNA KOR KWT LAO
    LBN LBR LBY LCA LIE LKA LSO LTU LUX LVA MAC MAF MAR MCO MDA MDG MDV MEX MHL MKD MLI MLT MMR MNE MNG
    MNP MOZ MRT MSR MTQ MUS MWI MYS MYT NAM NCL NER NFK NGA NIC NIU NLD NOR NPL NRU NZL OMN PAK PAN PCN
    PER PHL PLW PNG POL PRI PRK PRT PRY PSE PYF QAT REU ROU RUS RWA SAU SDN SEN SGP SGS SHN SJM SLB SLE
    SLV SMR SOM SPM SRB SSD STP SUR SVK SVN SWE SWZ SXM SYC SYR TCA TCD TGO THA TJK TKL TKM TLS TON TTO
    TUN TUR TUV TWN TZA UGA UKR UMI URY USA UZB VAT VCT VEN VGB VIR VNM VUT WLF WSM YEM ZAF ZMB ZWE
"""
# States that dissolved or merged, and so have no one successor with their borders (ISO 3166-3).
_FORMER: Final = "ANT CSK DDR SCG SUN VDR YMD YUG"
# Codes that CAMEO dictionaries use in place of ISO's, and the old codes of states that were only renamed.
_ISO_OF_OTHER: Final = {
    "BUR": "MMR",
    "FRY": "YUG",
    "GME": "DDR",
    "GMW": "DEU",
    "KSV": "XKX",
    "MTN": "MNE",
    "RHO": "ZWE",
    "ROM": "ROU",
    "TMP": "TLS",
    "UAE": "ARE",
    "USR": "SUN",
    "ZAR": "COD",
}
# ISO gives Kosovo no code. XKX is the user-assigned one that the World Bank has made usual.
_COUNTRIES: Final = MappingProxyType(
    {code: code for code in f"{_CURRENT} {_FORMER} XKX".split()} | _ISO_OF_OTHER
)


def country_of(actor_code: str | None) -> str | None:
    """None for an actor of no country: `IGOUNO`, a region, a lone agent."""
    return _COUNTRIES.get(actor_code[:3]) if actor_code else None
