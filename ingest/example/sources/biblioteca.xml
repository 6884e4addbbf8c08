<?xml version="1.0" encoding="UTF-8"?>
<!-- Books, in MARC 21. Illustrative: written for Ordito, not by any library. -->
<collection xmlns="http://www.loc.gov/MARC21/slim">

<record>
  <leader>00000nam a2200000 c 4500</leader>
  <controlfield tag="001">commedia</controlfield>
  <controlfield tag="008">260105s1472    it            000 0 ita d</controlfield>
  <datafield tag="100" ind1="0" ind2=" "><subfield code="a">Dante Alighieri</subfield><subfield code="d">1265-1321</subfield></datafield>
  <datafield tag="242" ind1="1" ind2="0"><subfield code="a">The Divine Comedy</subfield><subfield code="y">eng</subfield></datafield>
  <datafield tag="245" ind1="1" ind2="0"><subfield code="a">Commedia</subfield></datafield>
  <datafield tag="264" ind1=" " ind2="1"><subfield code="a">Foligno</subfield><subfield code="b">Johann Numeister</subfield><subfield code="c">1472</subfield></datafield>
  <datafield tag="520" ind1=" " ind2=" "><subfield code="a">La prima edizione a stampa del poema.</subfield></datafield>
  <datafield tag="650" ind1=" " ind2="4"><subfield code="a">poesia</subfield></datafield>
  <datafield tag="650" ind1=" " ind2="4"><subfield code="a">letteratura</subfield></datafield>
  <datafield tag="650" ind1=" " ind2="4"><subfield code="a">Incunaboli</subfield><subfield code="0">http://culturaitalia.it/pico/thesaurus/4.2#incunaboli</subfield></datafield>
  <datafield tag="650" ind1=" " ind2="4"><subfield code="a">Letteratura italiana</subfield><subfield code="0">http://culturaitalia.it/pico/thesaurus/4.1#letteratura_italiana</subfield></datafield>
  <datafield tag="856" ind1="4" ind2="2"><subfield code="u">https://example.org/biblioteca/commedia</subfield></datafield>
</record>

<record>
  <leader>00000nam a2200000 c 4500</leader>
  <controlfield tag="001">hypnerotomachia</controlfield>
  <controlfield tag="008">260105s1499    it            000 0 ita d</controlfield>
  <datafield tag="100" ind1="1" ind2=" "><subfield code="a">Colonna, Francesco</subfield><subfield code="d">1433-1527</subfield></datafield>
  <datafield tag="242" ind1="1" ind2="0"><subfield code="a">Poliphilo's Strife of Love in a Dream</subfield><subfield code="y">eng</subfield></datafield>
  <datafield tag="245" ind1="1" ind2="0"><subfield code="a">Hypnerotomachia Poliphili</subfield></datafield>
  <datafield tag="264" ind1=" " ind2="1"><subfield code="a">Venezia</subfield><subfield code="b">Aldo Manuzio</subfield><subfield code="c">1499</subfield></datafield>
  <datafield tag="520" ind1=" " ind2=" "><subfield code="a">Un romanzo allegorico, celebre per le sue xilografie.</subfield></datafield>
  <datafield tag="650" ind1=" " ind2="4"><subfield code="a">letteratura</subfield></datafield>
  <datafield tag="650" ind1=" " ind2="4"><subfield code="a">Incunaboli</subfield><subfield code="0">http://culturaitalia.it/pico/thesaurus/4.2#incunaboli</subfield></datafield>
  <datafield tag="856" ind1="4" ind2="2"><subfield code="u">https://example.org/biblioteca/hypnerotomachia</subfield></datafield>
</record>

<record>
  <leader>00000nam a2200000 c 4500</leader>
  <controlfield tag="001">principe</controlfield>
  <controlfield tag="008">260105s1532    it            000 0 ita d</controlfield>
  <datafield tag="100" ind1="1" ind2=" "><subfield code="a">Machiavelli, Niccolò</subfield><subfield code="d">1469-1527</subfield></datafield>
  <datafield tag="242" ind1="1" ind2="0"><subfield code="a">The Prince</subfield><subfield code="y">eng</subfield></datafield>
  <datafield tag="245" ind1="1" ind2="0"><subfield code="a">Il principe</subfield></datafield>
  <datafield tag="264" ind1=" " ind2="1"><subfield code="a">Roma</subfield><subfield code="b">Antonio Blado</subfield><subfield code="c">1532</subfield></datafield>
  <datafield tag="520" ind1=" " ind2=" "><subfield code="a">Scritto nel 1513 e pubblicato dopo la morte dell'autore.</subfield></datafield>
  <datafield tag="650" ind1=" " ind2="4"><subfield code="a">filosofia politica</subfield></datafield>
  <datafield tag="650" ind1=" " ind2="4"><subfield code="a">Libri antichi</subfield><subfield code="0">http://culturaitalia.it/pico/thesaurus/4.2#libri_antichi</subfield></datafield>
  <datafield tag="650" ind1=" " ind2="4"><subfield code="a">Filosofia politica</subfield><subfield code="0">http://culturaitalia.it/pico/thesaurus/4.1#filosofia_politica</subfield></datafield>
  <datafield tag="856" ind1="4" ind2="2"><subfield code="u">https://example.org/biblioteca/principe</subfield></datafield>
</record>

<record>
  <leader>00000nam a2200000 c 4500</leader>
  <controlfield tag="001">vite</controlfield>
  <controlfield tag="008">260105s1568    it            000 0 ita d</controlfield>
  <datafield tag="100" ind1="1" ind2=" "><subfield code="a">Vasari, Giorgio</subfield><subfield code="d">1511-1574</subfield></datafield>
  <datafield tag="242" ind1="1" ind2="0"><subfield code="a">Lives of the Artists</subfield><subfield code="y">eng</subfield></datafield>
  <datafield tag="245" ind1="1" ind2="0"><subfield code="a">Le vite de' più eccellenti pittori, scultori e architettori</subfield></datafield>
  <datafield tag="264" ind1=" " ind2="1"><subfield code="a">Firenze</subfield><subfield code="b">Giunti</subfield><subfield code="c">1568</subfield></datafield>
  <datafield tag="520" ind1=" " ind2=" "><subfield code="a">La seconda edizione, ampliata e con i ritratti degli artisti.</subfield></datafield>
  <datafield tag="600" ind1="0" ind2="4"><subfield code="a">Giotto</subfield><subfield code="d">1267-1337</subfield></datafield>
  <datafield tag="600" ind1="1" ind2="4"><subfield code="a">Buonarroti, Michelangelo</subfield><subfield code="d">1475-1564</subfield></datafield>
  <datafield tag="650" ind1=" " ind2="4"><subfield code="a">storia dell'arte</subfield></datafield>
  <datafield tag="650" ind1=" " ind2="4"><subfield code="a">Libri antichi</subfield><subfield code="0">http://culturaitalia.it/pico/thesaurus/4.2#libri_antichi</subfield></datafield>
  <datafield tag="856" ind1="4" ind2="2"><subfield code="u">https://example.org/biblioteca/vite</subfield></datafield>
</record>

<record>
  <leader>00000nam a2200000 c 4500</leader>
  <controlfield tag="001">quattro-libri</controlfield>
  <controlfield tag="008">260105s1570    it            000 0 ita d</controlfield>
  <datafield tag="100" ind1="1" ind2=" "><subfield code="a">Palladio, Andrea</subfield><subfield code="d">1508-1580</subfield></datafield>
  <datafield tag="242" ind1="1" ind2="0"><subfield code="a">The Four Books of Architecture</subfield><subfield code="y">eng</subfield></datafield>
  <datafield tag="245" ind1="1" ind2="0"><subfield code="a">I quattro libri dell'architettura</subfield></datafield>
  <datafield tag="264" ind1=" " ind2="1"><subfield code="a">Venezia</subfield><subfield code="b">Domenico de' Franceschi</subfield><subfield code="c">1570</subfield></datafield>
  <datafield tag="520" ind1=" " ind2=" "><subfield code="a">Un trattato illustrato con i progetti dell'autore e con edifici antichi.</subfield></datafield>
  <datafield tag="650" ind1=" " ind2="4"><subfield code="a">architettura</subfield></datafield>
  <datafield tag="650" ind1=" " ind2="4"><subfield code="a">Libri antichi</subfield><subfield code="0">http://culturaitalia.it/pico/thesaurus/4.2#libri_antichi</subfield></datafield>
  <datafield tag="856" ind1="4" ind2="2"><subfield code="u">https://example.org/biblioteca/quattro-libri</subfield></datafield>
</record>

<record>
  <leader>00000nam a2200000 c 4500</leader>
  <controlfield tag="001">sidereus-nuncius</controlfield>
  <controlfield tag="008">260105s1610    it            000 0 lat d</controlfield>
  <datafield tag="100" ind1="1" ind2=" "><subfield code="a">Galilei, Galileo</subfield><subfield code="d">1564-1642</subfield></datafield>
  <datafield tag="242" ind1="1" ind2="0"><subfield code="a">The Starry Messenger</subfield><subfield code="y">eng</subfield></datafield>
  <datafield tag="245" ind1="1" ind2="0"><subfield code="a">Sidereus nuncius</subfield></datafield>
  <datafield tag="264" ind1=" " ind2="1"><subfield code="a">Venezia</subfield><subfield code="b">Tommaso Baglioni</subfield><subfield code="c">1610</subfield></datafield>
  <datafield tag="520" ind1=" " ind2=" "><subfield code="a">Annuncia la scoperta dei monti della Luna e di quattro satelliti di Giove.</subfield></datafield>
  <datafield tag="650" ind1=" " ind2="4"><subfield code="a">astronomia</subfield></datafield>
  <datafield tag="650" ind1=" " ind2="4"><subfield code="a">Libri antichi</subfield><subfield code="0">http://culturaitalia.it/pico/thesaurus/4.2#libri_antichi</subfield></datafield>
  <datafield tag="650" ind1=" " ind2="4"><subfield code="a">Astronomia e astrofisica</subfield><subfield code="0">http://culturaitalia.it/pico/thesaurus/4.1#astronomia_e_astrofisica</subfield></datafield>
  <datafield tag="856" ind1="4" ind2="2"><subfield code="u">https://example.org/biblioteca/sidereus-nuncius</subfield></datafield>
</record>

<record>
  <leader>00000nam a2200000 c 4500</leader>
  <controlfield tag="001">dei-delitti</controlfield>
  <controlfield tag="008">260105s1764    it            000 0 ita d</controlfield>
  <datafield tag="100" ind1="1" ind2=" "><subfield code="a">Beccaria, Cesare</subfield><subfield code="d">1738-1794</subfield></datafield>
  <datafield tag="242" ind1="1" ind2="0"><subfield code="a">On Crimes and Punishments</subfield><subfield code="y">eng</subfield></datafield>
  <datafield tag="245" ind1="1" ind2="0"><subfield code="a">Dei delitti e delle pene</subfield></datafield>
  <datafield tag="264" ind1=" " ind2="1"><subfield code="a">Livorno</subfield><subfield code="b">Marco Coltellini</subfield><subfield code="c">1764</subfield></datafield>
  <datafield tag="520" ind1=" " ind2=" "><subfield code="a">Un saggio contro la tortura e la pena di morte, uscito anonimo.</subfield></datafield>
  <datafield tag="650" ind1=" " ind2="4"><subfield code="a">diritto penale</subfield></datafield>
  <datafield tag="650" ind1=" " ind2="4"><subfield code="a">pena di morte</subfield></datafield>
  <datafield tag="650" ind1=" " ind2="4"><subfield code="a">Libri antichi</subfield><subfield code="0">http://culturaitalia.it/pico/thesaurus/4.2#libri_antichi</subfield></datafield>
  <datafield tag="650" ind1=" " ind2="4"><subfield code="a">Filosofia politica</subfield><subfield code="0">http://culturaitalia.it/pico/thesaurus/4.1#filosofia_politica</subfield></datafield>
  <datafield tag="856" ind1="4" ind2="2"><subfield code="u">https://example.org/biblioteca/dei-delitti</subfield></datafield>
</record>

<record>
  <leader>00000nam a2200000 c 4500</leader>
  <controlfield tag="001">promessi-sposi</controlfield>
  <controlfield tag="008">260105s1840    it            000 0 ita d</controlfield>
  <datafield tag="100" ind1="1" ind2=" "><subfield code="a">Manzoni, Alessandro</subfield><subfield code="d">1785-1873</subfield></datafield>
  <datafield tag="242" ind1="1" ind2="0"><subfield code="a">The Betrothed</subfield><subfield code="y">eng</subfield></datafield>
  <datafield tag="245" ind1="1" ind2="0"><subfield code="a">I promessi sposi</subfield></datafield>
  <datafield tag="264" ind1=" " ind2="1"><subfield code="a">Milano</subfield><subfield code="b">Guglielmini e Redaelli</subfield><subfield code="c">1840</subfield></datafield>
  <datafield tag="520" ind1=" " ind2=" "><subfield code="a">L'edizione definitiva, uscita a dispense fino al 1842 con le illustrazioni di Francesco Gonin.</subfield></datafield>
  <datafield tag="650" ind1=" " ind2="4"><subfield code="a">romanzi</subfield></datafield>
  <datafield tag="650" ind1=" " ind2="4"><subfield code="a">Libri</subfield><subfield code="0">http://culturaitalia.it/pico/thesaurus/4.2#libri</subfield></datafield>
  <datafield tag="650" ind1=" " ind2="4"><subfield code="a">Letteratura italiana</subfield><subfield code="0">http://culturaitalia.it/pico/thesaurus/4.1#letteratura_italiana</subfield></datafield>
  <datafield tag="856" ind1="4" ind2="2"><subfield code="u">https://example.org/biblioteca/promessi-sposi</subfield></datafield>
</record>

<record>
  <leader>00000nam a2200000 c 4500</leader>
  <controlfield tag="001">pinocchio</controlfield>
  <controlfield tag="008">260105s1883    it            000 0 ita d</controlfield>
  <datafield tag="100" ind1="1" ind2=" "><subfield code="a">Collodi, Carlo</subfield><subfield code="d">1826-1890</subfield></datafield>
  <datafield tag="242" ind1="1" ind2="0"><subfield code="a">The Adventures of Pinocchio</subfield><subfield code="y">eng</subfield></datafield>
  <datafield tag="245" ind1="1" ind2="0"><subfield code="a">Le avventure di Pinocchio</subfield></datafield>
  <datafield tag="264" ind1=" " ind2="1"><subfield code="a">Firenze</subfield><subfield code="b">Felice Paggi</subfield><subfield code="c">1883</subfield></datafield>
  <datafield tag="520" ind1=" " ind2=" "><subfield code="a">La prima edizione in volume, illustrata da Enrico Mazzanti.</subfield></datafield>
  <datafield tag="650" ind1=" " ind2="4"><subfield code="a">libri per ragazzi</subfield></datafield>
  <datafield tag="650" ind1=" " ind2="4"><subfield code="a">Libri</subfield><subfield code="0">http://culturaitalia.it/pico/thesaurus/4.2#libri</subfield></datafield>
  <datafield tag="650" ind1=" " ind2="4"><subfield code="a">Letteratura italiana</subfield><subfield code="0">http://culturaitalia.it/pico/thesaurus/4.1#letteratura_italiana</subfield></datafield>
  <datafield tag="856" ind1="4" ind2="2"><subfield code="u">https://example.org/biblioteca/pinocchio</subfield></datafield>
</record>

<record>
  <leader>00000nam a2200000 c 4500</leader>
  <controlfield tag="001">metodo-montessori</controlfield>
  <controlfield tag="008">260105s1909    it            000 0 ita d</controlfield>
  <datafield tag="100" ind1="1" ind2=" "><subfield code="a">Montessori, Maria</subfield><subfield code="d">1870-1952</subfield></datafield>
  <datafield tag="242" ind1="1" ind2="0"><subfield code="a">The Montessori Method</subfield><subfield code="y">eng</subfield></datafield>
  <datafield tag="245" ind1="1" ind2="0"><subfield code="a">Il metodo della pedagogia scientifica applicato all'educazione infantile nelle Case dei Bambini</subfield></datafield>
  <datafield tag="264" ind1=" " ind2="1"><subfield code="a">Città di Castello</subfield><subfield code="b">S. Lapi</subfield><subfield code="c">1909</subfield></datafield>
  <datafield tag="520" ind1=" " ind2=" "><subfield code="a">Descrive l'esperienza delle prime Case dei Bambini.</subfield></datafield>
  <datafield tag="650" ind1=" " ind2="4"><subfield code="a">metodi di insegnamento</subfield></datafield>
  <datafield tag="650" ind1=" " ind2="4"><subfield code="a">Libri</subfield><subfield code="0">http://culturaitalia.it/pico/thesaurus/4.2#libri</subfield></datafield>
  <datafield tag="856" ind1="4" ind2="2"><subfield code="u">https://example.org/biblioteca/metodo-montessori</subfield></datafield>
</record>

<record>
  <leader>00000nam a2200000 c 4500</leader>
  <controlfield tag="001">canne-al-vento</controlfield>
  <controlfield tag="008">260105s1913    it            000 0 ita d</controlfield>
  <datafield tag="100" ind1="1" ind2=" "><subfield code="a">Deledda, Grazia</subfield><subfield code="d">1871-1936</subfield></datafield>
  <datafield tag="242" ind1="1" ind2="0"><subfield code="a">Reeds in the Wind</subfield><subfield code="y">eng</subfield></datafield>
  <datafield tag="245" ind1="1" ind2="0"><subfield code="a">Canne al vento</subfield></datafield>
  <datafield tag="264" ind1=" " ind2="1"><subfield code="a">Milano</subfield><subfield code="b">Treves</subfield><subfield code="c">1913</subfield></datafield>
  <datafield tag="520" ind1=" " ind2=" "><subfield code="a">Un romanzo ambientato in Sardegna.</subfield></datafield>
  <datafield tag="650" ind1=" " ind2="4"><subfield code="a">romanzi</subfield></datafield>
  <datafield tag="650" ind1=" " ind2="4"><subfield code="a">Libri</subfield><subfield code="0">http://culturaitalia.it/pico/thesaurus/4.2#libri</subfield></datafield>
  <datafield tag="650" ind1=" " ind2="4"><subfield code="a">Letteratura italiana</subfield><subfield code="0">http://culturaitalia.it/pico/thesaurus/4.1#letteratura_italiana</subfield></datafield>
  <datafield tag="856" ind1="4" ind2="2"><subfield code="u">https://example.org/biblioteca/canne-al-vento</subfield></datafield>
</record>

<record>
  <leader>00000nam a2200000 c 4500</leader>
  <controlfield tag="001">ventotene</controlfield>
  <controlfield tag="008">260105s1944    it            000 0 ita d</controlfield>
  <datafield tag="100" ind1="1" ind2=" "><subfield code="a">Spinelli, Altiero</subfield><subfield code="d">1907-1986</subfield></datafield>
  <datafield tag="242" ind1="1" ind2="0"><subfield code="a">The Ventotene Manifesto</subfield><subfield code="y">eng</subfield></datafield>
  <datafield tag="245" ind1="1" ind2="0"><subfield code="a">Problemi della federazione europea</subfield></datafield>
  <datafield tag="264" ind1=" " ind2="1"><subfield code="a">Roma</subfield><subfield code="b">Movimento italiano per la federazione europea</subfield><subfield code="c">1944</subfield></datafield>
  <datafield tag="520" ind1=" " ind2=" "><subfield code="a">Contiene il Manifesto di Ventotene, scritto al confino nel 1941.</subfield></datafield>
  <datafield tag="650" ind1=" " ind2="4"><subfield code="a">federalismo</subfield></datafield>
  <datafield tag="650" ind1=" " ind2="4"><subfield code="a">integrazione europea</subfield></datafield>
  <datafield tag="650" ind1=" " ind2="4"><subfield code="a">Libri</subfield><subfield code="0">http://culturaitalia.it/pico/thesaurus/4.2#libri</subfield></datafield>
  <datafield tag="650" ind1=" " ind2="4"><subfield code="a">Filosofia politica</subfield><subfield code="0">http://culturaitalia.it/pico/thesaurus/4.1#filosofia_politica</subfield></datafield>
  <datafield tag="700" ind1="1" ind2=" "><subfield code="a">Rossi, Ernesto</subfield><subfield code="d">1897-1967</subfield><subfield code="4">aut</subfield></datafield>
  <datafield tag="856" ind1="4" ind2="2"><subfield code="u">https://example.org/biblioteca/ventotene</subfield></datafield>
</record>

</collection>
