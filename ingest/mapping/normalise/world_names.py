"""What the installed tables lack about places outside Italy."""

# GeoNames numbers a country's first subdivisions in its own way: each is "its code:ISO 3166-2's code".
# Where nothing is listed, the two agree. In other countries, a subdivision is found by its namesake town.
SUBDIVISION_CODES = {
    "AT": "01:1 02:2 03:3 04:4 05:5 06:6 07:7 08:8 09:9",
    "AU": "01:ACT 02:NSW 03:NT 04:QLD 05:SA 06:TAS 07:VIC 08:WA",
    "BE": "",
    "BR": "01:AC 02:AL 03:AP 04:AM 05:BA 06:CE 07:DF 08:ES 11:MS 13:MA 14:MT 15:MG 16:PA 17:PB 18:PR 20:PI "
    "21:RJ 22:RN 23:RS 24:RO 25:RR 26:SC 27:SP 28:SE 29:GO 30:PE 31:TO",
    "CA": "01:AB 02:BC 03:MB 04:NB 05:NL 07:NS 08:ON 09:PE 10:QC 11:SK 12:YT 13:NT 14:NU",
    "CH": "",
    "CN": "01:AH 02:ZJ 03:JX 04:JS 05:JL 06:QH 07:FJ 08:HL 09:HA 10:HE 11:HN 12:HB 13:XJ 14:XZ 15:GS 16:GX "
    "18:GZ 19:LN 20:NM 21:NX 22:BJ 23:SH 24:SX 25:SD 26:SN 28:TJ 29:YN 30:GD 31:HI 32:SC 33:CQ",
    "DE": "01:BW 02:BY 03:HB 04:HH 05:HE 06:NI 07:NW 08:RP 09:SL 10:SH 11:BB 12:MV 13:SN 14:ST 15:TH 16:BE",
    "ES": "07:IB 27:RI 29:MD 31:MC 32:NC 34:AS 39:CB 51:AN 52:AR 53:CN 54:CM 55:CL 56:CT 57:EX 58:GA 59:PV "
    "60:VC",
    "FR": "11:IDF 24:CVL 27:BFC 28:NOR 32:HDF 44:GES 52:PDL 53:BRE 75:NAQ 76:OCC 84:ARA 93:PAC 94:20R",
    "GB": "",
    "IN": "02:AP 03:AS 05:CH 07:DL 09:GJ 10:HR 11:HP 12:JK 13:KL 16:MH 17:MN 18:ML 19:KA 20:NL 21:OD 22:PY "
    "23:PB 24:RJ 25:TN 26:TR 28:WB 29:SK 30:AR 31:MZ 33:GA 34:BR 35:MP 36:UP 37:CG 38:JH 39:UK 40:TS",
    "MX": "01:AGU 02:BCN 03:BCS 04:CAM 05:CHP 06:CHH 07:COA 08:COL 09:CMX 10:DUR 11:GUA 12:GRO 13:HID 14:JAL "
    "15:MEX 16:MIC 17:MOR 18:NAY 19:NLE 20:OAX 21:PUE 22:QUE 23:ROO 24:SLP 25:SIN 26:SON 27:TAB 28:TAM "
    "29:TLA 30:VER 31:YUC 32:ZAC",
    "NL": "01:DR 02:FR 03:GE 04:GR 05:LI 06:NB 07:NH 09:UT 10:ZE 11:ZH 15:OV 16:FL",
    "PL": "72:02 73:04 74:10 75:06 76:08 77:12 78:14 79:16 80:18 81:20 82:22 83:24 84:26 85:28 86:30 87:32",
    "US": "",
}

# States and provinces as library headings shorten them, with their full stops.
ABBREVIATIONS = {
    "US": "Ala.:AL Ariz.:AZ Ark.:AR Calif.:CA Colo.:CO Conn.:CT D.C.:DC Del.:DE Fla.:FL Ga.:GA Ill.:IL "
    "Ind.:IN Kan.:KS Ky.:KY La.:LA Mass.:MA Md.:MD Me.:ME Mich.:MI Minn.:MN Miss.:MS Mo.:MO Mont.:MT N.C.:NC "
    "N.D.:ND N.H.:NH N.J.:NJ N.M.:NM N.Y.:NY Neb.:NE Nev.:NV Okla.:OK Or.:OR Ore.:OR Pa.:PA R.I.:RI S.C.:SC "
    "S.D.:SD Tenn.:TN Tex.:TX Va.:VA Vt.:VT W.Va.:WV Wash.:WA Wis.:WI Wyo.:WY",
    "CA": "Alta.:AB B.C.:BC Man.:MB N.B.:NB N.L.:NL Nfld.:NL N.S.:NS N.W.T.:NT Ont.:ON P.E.I.:PE Sask.:SK",
    "AU": "A.C.T.:ACT N.S.W.:NSW N.T.:NT Qld.:QLD S.A.:SA Tas.:TAS Vic.:VIC W.A.:WA",
}

# English and Italian names of subdivisions, where ISO's translations have only the local one.
SUBDIVISION_NAMES = {
    "AT-2": ("Carinthia", "Carinzia"),
    "AT-3": ("Lower Austria", "Bassa Austria"),
    "AT-4": ("Upper Austria", "Alta Austria"),
    "AT-6": ("Styria", "Stiria"),
    "AT-7": ("Tyrol", "Tirolo"),
    "CH-FR": ("Fribourg", "Friburgo"),
    "CN-NM": ("Inner Mongolia", "Mongolia Interna"),
    "CN-SX": ("Shanxi", "Shanxi"),
    "DE-HE": ("Hesse", "Assia"),
    "DE-NI": ("Lower Saxony", "Bassa Sassonia"),
    "DE-NW": ("North Rhine-Westphalia", "Renania Settentrionale-Vestfalia"),
    "DE-RP": ("Rhineland-Palatinate", "Renania-Palatinato"),
    "DE-SN": ("Saxony", "Sassonia"),
    "DE-ST": ("Saxony-Anhalt", "Sassonia-Anhalt"),
    "DE-TH": ("Thuringia", "Turingia"),
    "FR-NAQ": ("Nouvelle-Aquitaine", "Nuova Aquitania"),
    "MX-COA": ("Coahuila", "Coahuila"),
    "MX-MIC": ("Michoacán", "Michoacán"),
    "MX-VER": ("Veracruz", "Veracruz"),
    "NL-FR": ("Friesland", "Frisia"),
    "ES-AN": ("Andalusia", "Andalusia"),
    "ES-CN": ("Canary Islands", "Isole Canarie"),
    "ES-CT": ("Catalonia", "Catalogna"),
    "ES-IB": ("Balearic Islands", "Isole Baleari"),
    "ES-PV": ("Basque Country", "Paesi Baschi"),
    "FR-20R": ("Corsica", "Corsica"),
    "FR-BRE": ("Brittany", "Bretagna"),
    "FR-NOR": ("Normandy", "Normandia"),
    "BE-VLG": ("Flanders", "Fiandre"),
    "BE-WAL": ("Wallonia", "Vallonia"),
    "CN-XZ": ("Tibet", "Tibet"),
    "GB-ENG": ("England", "Inghilterra"),
    "GB-NIR": ("Northern Ireland", "Irlanda del Nord"),
    "GB-SCT": ("Scotland", "Scozia"),
    "GB-WLS": ("Wales", "Galles"),
}

# Italian names of cities that name no time zone, by country and by GeoNames' name. The CLDR has the others.
ITALIAN_NAMES = {
    "AT": {"Salzburg": "Salisburgo"},
    "BE": {"Antwerp": "Anversa", "Gent": "Gand", "Liège": "Liegi", "Leuven": "Lovanio", "Brugge": "Bruges"},
    "CH": {"Basel": "Basilea", "Bern": "Berna", "Geneva": "Ginevra", "Lausanne": "Losanna"},
    "CN": {"Beijing": "Pechino"},
    "DE": {
        "Aachen": "Aquisgrana", "Augsburg": "Augusta", "Bremen": "Brema", "Dresden": "Dresda",
        "Frankfurt am Main": "Francoforte sul Meno", "Hamburg": "Amburgo", "Köln": "Colonia",
        "Leipzig": "Lipsia", "Mainz": "Magonza", "Munich": "Monaco di Baviera", "Nuremberg": "Norimberga",
        "Regensburg": "Ratisbona", "Stuttgart": "Stoccarda", "Trier": "Treviri", "Tübingen": "Tubinga",
    },
    "EG": {"Alexandria": "Alessandria d'Egitto"},
    "ES": {"Barcelona": "Barcellona", "Córdoba": "Cordova", "Sevilla": "Siviglia", "Zaragoza": "Saragozza"},
    "FR": {
        "Avignon": "Avignone", "Dijon": "Digione", "Lille": "Lilla", "Lyon": "Lione",
        "Marseille": "Marsiglia", "Nice": "Nizza", "Strasbourg": "Strasburgo",
        "Toulon": "Tolone", "Toulouse": "Tolosa",
    },
    "GB": {"Edinburgh": "Edimburgo"},
    "GR": {"Thessaloníki": "Salonicco"},
    "HR": {"Rijeka": "Fiume", "Split": "Spalato", "Zadar": "Zara", "Pula": "Pola"},
    "NL": {"The Hague": "L'Aia", "Leiden": "Leida"},
    "PL": {"Gdańsk": "Danzica", "Kraków": "Cracovia", "Wrocław": "Breslavia"},
    "RU": {"Saint Petersburg": "San Pietroburgo"},
    "US": {"Philadelphia": "Filadelfia"},
}  # fmt: skip


def pairs(listing: str) -> dict[str, str]:
    return dict(pair.split(":") for pair in listing.split())
