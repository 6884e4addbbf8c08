"""Names of places that the official tables lack."""

# English names, by ISTAT code. The first is the English label.
ENGLISH = {
    "01": ("Piedmont",),
    "02": ("Aosta Valley",),
    "03": ("Lombardy",),
    "04": ("Trentino-South Tyrol",),
    "09": ("Tuscany",),
    "11": ("Marche", "Marches", "The Marches"),
    "12": ("Lazio", "Latium"),
    "16": ("Apulia",),
    "19": ("Sicily",),
    "20": ("Sardinia",),
    "021": ("South Tyrol",),
    "001272": ("Turin",),
    "010025": ("Genoa",),
    "015146": ("Milan",),
    "020030": ("Mantua",),
    "027042": ("Venice",),
    "028060": ("Padua",),
    "048017": ("Florence",),
    "049009": ("Livorno", "Leghorn"),
    "058091": ("Rome",),
    "063049": ("Naples",),
    "089017": ("Syracuse",),
}

# Everyday and earlier names, by ISTAT or ISO 3166 code.
OTHER = {
    "02": ("Val d'Aosta",),
    "04": ("Trentino-Alto Adige/Südtirol",),
    "13": ("Abruzzi",),
    "16": ("Puglie",),
    "17": ("Lucania",),
    "007": ("Aosta",),
    "021": ("Alto Adige", "Südtirol"),
    "022": ("Trentino",),
    "035": ("Reggio Emilia",),
    "040": ("Forlì",),
    "041": ("Pesaro", "Pesaro-Urbino"),
    "045": ("Massa", "Massa e Carrara"),
    "080": ("Reggio di Calabria",),
    "103": ("Verbania",),
    "108": ("Monza", "Monza e Brianza", "Monza-Brianza"),
    "035033": ("Reggio Emilia",),
    "080063": ("Reggio Calabria",),
    "IT": ("Repubblica Italiana", "Italie", "Italien"),
    "DE": ("Deutschland",),
    "ES": ("España",),
    "GB": ("UK", "U.K.", "Great Britain", "Gran Bretagna"),
    "NL": ("Holland", "Olanda", "Netherlands"),
    "TR": ("Turkey",),
    "US": ("USA", "U.S.A.", "U.S.", "Stati Uniti d'America"),
    "VA": ("Vaticano", "Vatican", "Santa Sede", "Holy See", "Stato della Città del Vaticano"),
}

# Provinces that were abolished (all in Sardinia), and abbreviations that changed.
FORMER_PROVINCES = {
    "104": ("OT", "Olbia-Tempio"),
    "105": ("OG", "Ogliastra"),
    "106": ("VS", "Medio Campidano"),
    "107": ("CI", "Carbonia-Iglesias"),
}
FORMER_ABBREVIATIONS = {"FO": "040", "PS": "041"}

# The states, as American library headings shorten them.
STATE_ABBREVIATIONS = (
    "Ala. Ariz. Ark. Calif. Colo. Conn. D.C. Del. Fla. Ga. Ill. Ind. Kan. Ky. La. Mass. Md. Me. Mich. Minn. "
    "Miss. Mo. Mont. N.C. N.D. N.H. N.J. N.M. N.Y. Neb. Nev. Okla. Or. Ore. Pa. R.I. S.C. S.D. Tenn. Tex. "
    "Va. Vt. W.Va. Wash. Wis. Wyo."
)

# As likely to mean somewhere else: Syracuse in New York, Munich (Monaco di Baviera), the other Congo.
AMBIGUOUS = ("syracuse", "monaco", "congo")
