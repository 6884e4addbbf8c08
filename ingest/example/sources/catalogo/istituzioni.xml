<?xml version="1.0" encoding="UTF-8"?>
<!-- Institutions, in PICO. Illustrative: written for Ordito, not by any institution. -->
<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/"
  xmlns:dc="http://purl.org/dc/elements/1.1/"
  xmlns:dcterms="http://purl.org/dc/terms/"
  xmlns:pico="http://purl.org/pico/1.0/"
  xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
<responseDate>2026-01-05T10:00:00Z</responseDate>
<request verb="ListRecords" metadataPrefix="pico">https://example.org/catalogo/oai</request>
<ListRecords>

<record>
  <header><identifier>oai:example.org:uffizi</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><pico:record>
    <dc:title xml:lang="it">Galleria degli Uffizi</dc:title>
    <dc:title xml:lang="en">Uffizi Gallery</dc:title>
    <dc:type xsi:type="pico:PICOType">CorporateBody</dc:type>
    <dc:description xml:lang="it">Il museo nato dalle raccolte dei Medici, nel palazzo progettato da Giorgio Vasari.</dc:description>
    <dc:description xml:lang="en">The museum that grew from the Medici collections, in the building designed by Giorgio Vasari.</dc:description>
    <dcterms:created>1581</dcterms:created>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#musei_d_arte</dc:subject>
    <dcterms:spatial xsi:type="pico:ISTAT">name=Firenze; code=09048017</dcterms:spatial>
    <dcterms:spatial xsi:type="pico:PostalAddress">PlaceType=Piazzale; PlaceName=degli Uffizi; PlaceNumber=6; ZipCode=50122; City=Firenze; Province=FI; Country=Italia</dcterms:spatial>
    <dcterms:isReferencedBy xsi:type="pico:Anchor">title=Scheda d'esempio; URL=https://example.org/catalogo/uffizi</dcterms:isReferencedBy>
  </pico:record></metadata>
</record>

<record>
  <header><identifier>oai:example.org:brera</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><pico:record>
    <dc:title xml:lang="it">Pinacoteca di Brera</dc:title>
    <dc:title xml:lang="en">Brera Art Gallery</dc:title>
    <dc:type xsi:type="pico:PICOType">CorporateBody</dc:type>
    <dc:description xml:lang="it">Aperta al pubblico in età napoleonica, accanto all'Accademia di Belle Arti.</dc:description>
    <dc:description xml:lang="en">Opened to the public under Napoleon, beside the Academy of Fine Arts.</dc:description>
    <dcterms:created>1809</dcterms:created>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#pinacoteche</dc:subject>
    <dcterms:spatial xsi:type="pico:ISTAT">name=Milano; code=03015146</dcterms:spatial>
    <dcterms:spatial xsi:type="pico:PostalAddress">PlaceType=Via; PlaceName=Brera; PlaceNumber=28; ZipCode=20121; City=Milano; Province=MI; Country=Italia</dcterms:spatial>
    <dcterms:isReferencedBy xsi:type="pico:Anchor">title=Scheda d'esempio; URL=https://example.org/catalogo/brera</dcterms:isReferencedBy>
  </pico:record></metadata>
</record>

<record>
  <header><identifier>oai:example.org:galleria-borghese</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><pico:record>
    <dc:title xml:lang="it">Galleria Borghese</dc:title>
    <dc:title xml:lang="en">Borghese Gallery</dc:title>
    <dc:type xsi:type="pico:PICOType">CorporateBody</dc:type>
    <dc:description xml:lang="it">La collezione del cardinale Scipione Borghese, acquistata dallo Stato nel 1902.</dc:description>
    <dc:description xml:lang="en">The collection of Cardinal Scipione Borghese, bought by the state in 1902.</dc:description>
    <dcterms:created>1902</dcterms:created>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#musei_d_arte</dc:subject>
    <dcterms:spatial xsi:type="pico:ISTAT">name=Roma; code=12058091</dcterms:spatial>
    <dcterms:isReferencedBy xsi:type="pico:Anchor">title=Scheda d'esempio; URL=https://example.org/catalogo/galleria-borghese</dcterms:isReferencedBy>
  </pico:record></metadata>
</record>

<record>
  <header><identifier>oai:example.org:capodimonte</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><pico:record>
    <dc:title xml:lang="it">Museo di Capodimonte</dc:title>
    <dc:title xml:lang="en">Capodimonte Museum</dc:title>
    <dc:type xsi:type="pico:PICOType">CorporateBody</dc:type>
    <dc:description xml:lang="it">Una reggia borbonica che ospita la collezione Farnese.</dc:description>
    <dc:description xml:lang="en">A Bourbon palace that houses the Farnese collection.</dc:description>
    <dcterms:created>1957</dcterms:created>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#musei_d_arte</dc:subject>
    <dcterms:spatial xsi:type="pico:ISTAT">name=Napoli; code=15063049</dcterms:spatial>
    <dcterms:isReferencedBy xsi:type="pico:Anchor">title=Scheda d'esempio; URL=https://example.org/catalogo/capodimonte</dcterms:isReferencedBy>
  </pico:record></metadata>
</record>

<record>
  <header><identifier>oai:example.org:mann</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><pico:record>
    <dc:title xml:lang="it">Museo Archeologico Nazionale di Napoli</dc:title>
    <dc:title xml:lang="en">National Archaeological Museum of Naples</dc:title>
    <dc:type xsi:type="pico:PICOType">CorporateBody</dc:type>
    <dc:description xml:lang="it">Conserva i reperti di Pompei ed Ercolano. Nacque come Real Museo Borbonico.</dc:description>
    <dc:description xml:lang="en">It keeps the finds from Pompeii and Herculaneum, and began as the Royal Bourbon Museum.</dc:description>
    <dcterms:created>1816</dcterms:created>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#musei_archeologici</dc:subject>
    <dcterms:spatial xsi:type="pico:ISTAT">name=Napoli; code=15063049</dcterms:spatial>
    <dcterms:isReferencedBy xsi:type="pico:Anchor">title=Scheda d'esempio; URL=https://example.org/catalogo/mann</dcterms:isReferencedBy>
  </pico:record></metadata>
</record>

<record>
  <header><identifier>oai:example.org:museo-egizio</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><pico:record>
    <dc:title xml:lang="it">Museo Egizio</dc:title>
    <dc:title xml:lang="en">Egyptian Museum</dc:title>
    <dc:type xsi:type="pico:PICOType">CorporateBody</dc:type>
    <dc:description xml:lang="it">Fondato da Carlo Felice di Savoia con l'acquisto della collezione Drovetti.</dc:description>
    <dc:description xml:lang="en">Founded by Charles Felix of Savoy with the purchase of the Drovetti collection.</dc:description>
    <dcterms:created>1824</dcterms:created>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#musei_archeologici</dc:subject>
    <dcterms:spatial xsi:type="pico:ISTAT">name=Torino; code=01001272</dcterms:spatial>
    <dcterms:isReferencedBy xsi:type="pico:Anchor">title=Scheda d'esempio; URL=https://example.org/catalogo/museo-egizio</dcterms:isReferencedBy>
  </pico:record></metadata>
</record>

<record>
  <header><identifier>oai:example.org:museo-galileo</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><pico:record>
    <dc:title xml:lang="it">Museo Galileo</dc:title>
    <dc:title xml:lang="en">Galileo Museum</dc:title>
    <dc:type xsi:type="pico:PICOType">CorporateBody</dc:type>
    <dc:description xml:lang="it">Raccoglie gli strumenti scientifici dei Medici e dei Lorena.</dc:description>
    <dc:description xml:lang="en">It holds the scientific instruments of the Medici and the house of Lorraine.</dc:description>
    <dcterms:created>1930</dcterms:created>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#musei</dc:subject>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#strumenti_scientifici</dc:subject>
    <dcterms:spatial xsi:type="pico:ISTAT">name=Firenze; code=09048017</dcterms:spatial>
    <dcterms:isReferencedBy xsi:type="pico:Anchor">title=Scheda d'esempio; URL=https://example.org/catalogo/museo-galileo</dcterms:isReferencedBy>
  </pico:record></metadata>
</record>

<record>
  <header><identifier>oai:example.org:malatestiana</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><pico:record>
    <dc:title xml:lang="it">Biblioteca Malatestiana</dc:title>
    <dc:title xml:lang="en">Malatestiana Library</dc:title>
    <dc:type xsi:type="pico:PICOType">CorporateBody</dc:type>
    <dc:description xml:lang="it">Una biblioteca umanistica che conserva la sala, i banchi e i codici originali.</dc:description>
    <dc:description xml:lang="en">A humanist library that keeps its original hall, desks and manuscripts.</dc:description>
    <dcterms:created>1454</dcterms:created>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#biblioteche</dc:subject>
    <dcterms:spatial xsi:type="pico:ISTAT">name=Cesena; code=08040007</dcterms:spatial>
    <dcterms:isReferencedBy xsi:type="pico:Anchor">title=Scheda d'esempio; URL=https://example.org/catalogo/malatestiana</dcterms:isReferencedBy>
  </pico:record></metadata>
</record>

<record>
  <header><identifier>oai:example.org:archivio-di-stato-venezia</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><pico:record>
    <dc:title xml:lang="it">Archivio di Stato di Venezia</dc:title>
    <dc:title xml:lang="en">State Archives of Venice</dc:title>
    <dc:type xsi:type="pico:PICOType">CorporateBody</dc:type>
    <dc:description xml:lang="it">Custodisce ai Frari le carte della Repubblica di Venezia.</dc:description>
    <dc:description xml:lang="en">It keeps the papers of the Republic of Venice, at the Frari.</dc:description>
    <dcterms:created>1815</dcterms:created>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#archivi_di_stato</dc:subject>
    <dcterms:spatial xsi:type="pico:ISTAT">name=Venezia; code=05027042</dcterms:spatial>
    <dcterms:isReferencedBy xsi:type="pico:Anchor">title=Scheda d'esempio; URL=https://example.org/catalogo/archivio-di-stato-venezia</dcterms:isReferencedBy>
  </pico:record></metadata>
</record>

<record>
  <header><identifier>oai:example.org:universita-di-bologna</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><pico:record>
    <dc:title xml:lang="it">Università di Bologna</dc:title>
    <dc:title xml:lang="en">University of Bologna</dc:title>
    <dc:type xsi:type="pico:PICOType">CorporateBody</dc:type>
    <dc:description xml:lang="it">La sua fondazione è fissata per convenzione al 1088.</dc:description>
    <dc:description xml:lang="en">Its foundation is dated by convention to 1088.</dc:description>
    <dcterms:created>1088</dcterms:created>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#universita</dc:subject>
    <dcterms:spatial xsi:type="pico:ISTAT">name=Bologna; code=08037006</dcterms:spatial>
    <dcterms:isReferencedBy xsi:type="pico:Anchor">title=Scheda d'esempio; URL=https://example.org/catalogo/universita-di-bologna</dcterms:isReferencedBy>
  </pico:record></metadata>
</record>

<record>
  <header><identifier>oai:example.org:scala</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><pico:record>
    <dc:title xml:lang="it">Teatro alla Scala</dc:title>
    <dc:title xml:lang="en">La Scala</dc:title>
    <dc:type xsi:type="pico:PICOType">CorporateBody</dc:type>
    <dc:description xml:lang="it">Il teatro d'opera di Milano, costruito da Giuseppe Piermarini.</dc:description>
    <dc:description xml:lang="en">Milan's opera house, built by Giuseppe Piermarini.</dc:description>
    <dcterms:created>1778</dcterms:created>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#enti_per_lo_spettacolo</dc:subject>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#musica_lirica</dc:subject>
    <dcterms:spatial xsi:type="pico:ISTAT">name=Milano; code=03015146</dcterms:spatial>
    <dcterms:isReferencedBy xsi:type="pico:Anchor">title=Scheda d'esempio; URL=https://example.org/catalogo/scala</dcterms:isReferencedBy>
  </pico:record></metadata>
</record>

<record>
  <header><identifier>oai:example.org:biennale</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><pico:record>
    <dc:title xml:lang="it">La Biennale di Venezia</dc:title>
    <dc:title xml:lang="en">Venice Biennale</dc:title>
    <dc:type xsi:type="pico:PICOType">CorporateBody</dc:type>
    <dc:description xml:lang="it">Organizza esposizioni e festival di arte, architettura, cinema, danza, musica e teatro.</dc:description>
    <dc:description xml:lang="en">It holds exhibitions and festivals of art, architecture, cinema, dance, music and theatre.</dc:description>
    <dcterms:created>1895</dcterms:created>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#enti</dc:subject>
    <dcterms:spatial xsi:type="pico:ISTAT">name=Venezia; code=05027042</dcterms:spatial>
    <dcterms:isReferencedBy xsi:type="pico:Anchor">title=Scheda d'esempio; URL=https://example.org/catalogo/biennale</dcterms:isReferencedBy>
  </pico:record></metadata>
</record>

<record>
  <header><identifier>oai:example.org:gran-paradiso</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><pico:record>
    <dc:title xml:lang="it">Parco nazionale Gran Paradiso</dc:title>
    <dc:title xml:lang="en">Gran Paradiso National Park</dc:title>
    <dc:type xsi:type="pico:PICOType">CorporateBody</dc:type>
    <dc:description xml:lang="it">Istituito fra Piemonte e Valle d'Aosta per proteggere lo stambecco.</dc:description>
    <dc:description xml:lang="en">Set up between Piedmont and the Aosta Valley to protect the ibex.</dc:description>
    <dcterms:created>1922</dcterms:created>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#parchi_e_riserve_naturali_nazionali</dc:subject>
    <dcterms:spatial xsi:type="pico:ISTAT">name=Cogne; code=02007021</dcterms:spatial>
    <dcterms:isReferencedBy xsi:type="pico:Anchor">title=Scheda d'esempio; URL=https://example.org/catalogo/gran-paradiso</dcterms:isReferencedBy>
  </pico:record></metadata>
</record>

</ListRecords>
</OAI-PMH>
