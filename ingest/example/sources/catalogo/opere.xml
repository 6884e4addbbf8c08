<?xml version="1.0" encoding="UTF-8"?>
<!-- Works, in PICO with ICCD's field codes. Illustrative: written for Ordito, not by any institution. -->
<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/"
  xmlns:dc="http://purl.org/dc/elements/1.1/"
  xmlns:dcterms="http://purl.org/dc/terms/"
  xmlns:oa="http://purl.org/pico/iccd/3.00/oa/"
  xmlns:pico="http://purl.org/pico/1.0/"
  xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
<responseDate>2026-01-05T10:00:00Z</responseDate>
<request verb="ListRecords" metadataPrefix="pico">https://example.org/catalogo/oai</request>
<ListRecords>

<record>
  <header><identifier>oai:example.org:vocazione-di-san-matteo</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><pico:record>
    <dc:title xml:lang="it">Vocazione di san Matteo</dc:title>
    <dc:title xml:lang="en">The Calling of Saint Matthew</dc:title>
    <pico:author xsi:type="oa:AUT">AUTN=Merisi, Michelangelo;AUTA=1571/ 1610;</pico:author>
    <dcterms:created xsi:type="oa:DT">DTZ.DTZG=XVI;DTS.DTSI=1599;DTS.DTSF=1600;</dcterms:created>
    <dc:description xml:lang="it">Cristo chiama il gabelliere Matteo, mentre un fascio di luce attraversa la stanza. È una delle tre tele della cappella Contarelli.</dc:description>
    <dc:description xml:lang="en">Christ calls the tax collector Matthew as a shaft of light crosses the room. One of three canvases in the Contarelli Chapel.</dc:description>
    <dc:type xsi:type="dcterms:DCMIType">PhysicalObject</dc:type>
    <dc:type xml:lang="it" xsi:type="oa:OGT">OGTD=dipinto;</dc:type>
    <dc:subject xsi:type="pico:AAT">name=oil paintings (visual works); value=300033799</dc:subject>
    <dc:subject xsi:type="pico:AAT">name=Baroque; value=300021147</dc:subject>
    <dc:subject xsi:type="pico:ICONCLASS">name=Vocazione di san Matteo; value=73C7115</dc:subject>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#dipinti</dc:subject>
    <pico:materialAndTechnique xml:lang="it">olio su tela</pico:materialAndTechnique>
    <dcterms:medium xsi:type="pico:AAT">name=oil paint (paint); value=300015050</dcterms:medium>
    <dcterms:medium xsi:type="pico:AAT">name=canvas; value=300014078</dcterms:medium>
    <dcterms:spatial xsi:type="oa:PVC">PVCS=Italia;PVCR=Lazio;PVCP=RM;PVCC=Roma;</dcterms:spatial>
    <dcterms:spatial xsi:type="oa:LDC">LDCN=Chiesa di San Luigi dei Francesi;</dcterms:spatial>
    <pico:isProducedBy>oai:example.org:caravaggio</pico:isProducedBy>
    <dcterms:isReferencedBy xsi:type="pico:Anchor">title=Scheda d'esempio; URL=https://example.org/catalogo/vocazione-di-san-matteo</dcterms:isReferencedBy>
  </pico:record></metadata>
</record>

<record>
  <header><identifier>oai:example.org:canestra-di-frutta</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><pico:record>
    <dc:title xml:lang="it">Canestra di frutta</dc:title>
    <dc:title xml:lang="en">Basket of Fruit</dc:title>
    <pico:author xsi:type="pico:ULAN">name=Caravaggio, Michelangelo Merisi da; value=500115312</pico:author>
    <dcterms:created>sec. XVI, fine</dcterms:created>
    <dc:description xml:lang="it">Un cesto di frutta bacata e foglie secche sporge dal bordo di un piano. Appartenne al cardinale Federico Borromeo.</dc:description>
    <dc:description xml:lang="en">A basket of blemished fruit and dry leaves juts over a ledge. It belonged to Cardinal Federico Borromeo.</dc:description>
    <dc:type xsi:type="dcterms:DCMIType">PhysicalObject</dc:type>
    <dc:type xml:lang="it" xsi:type="oa:OGT">OGTD=dipinto;</dc:type>
    <dc:subject xsi:type="pico:AAT">name=still lifes; value=300015638</dc:subject>
    <dc:subject xsi:type="pico:AAT">name=oil paintings (visual works); value=300033799</dc:subject>
    <dc:subject xsi:type="pico:AAT">name=Baroque; value=300021147</dc:subject>
    <dc:subject xsi:type="pico:ICONCLASS">name=frutti; value=25G21</dc:subject>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#dipinti</dc:subject>
    <pico:materialAndTechnique xml:lang="it">olio su tela</pico:materialAndTechnique>
    <dcterms:medium xsi:type="pico:AAT">name=oil paint (paint); value=300015050</dcterms:medium>
    <dcterms:medium xsi:type="pico:AAT">name=canvas; value=300014078</dcterms:medium>
    <dcterms:spatial xsi:type="oa:PVC">PVCS=Italia;PVCR=Lombardia;PVCP=MI;PVCC=Milano;</dcterms:spatial>
    <dcterms:spatial xsi:type="oa:LDC">LDCN=Pinacoteca Ambrosiana;</dcterms:spatial>
    <dcterms:isReferencedBy xsi:type="pico:Anchor">title=Scheda d'esempio; URL=https://example.org/catalogo/canestra-di-frutta</dcterms:isReferencedBy>
  </pico:record></metadata>
</record>

<record>
  <header><identifier>oai:example.org:flagellazione-caravaggio</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><pico:record>
    <dc:title xml:lang="it">Flagellazione di Cristo</dc:title>
    <dc:title xml:lang="en">The Flagellation of Christ</dc:title>
    <pico:author xsi:type="oa:AUT">AUTN=Merisi, Michelangelo detto Caravaggio;AUTA=1571/ 1610;</pico:author>
    <pico:commissioner>De Franchis, Tommaso</pico:commissioner>
    <dcterms:created xsi:type="oa:DT">DTZ.DTZG=XVII;DTS.DTSI=1607;DTS.DTSF=1607;</dcterms:created>
    <dc:description xml:lang="it">Dipinta per la cappella della famiglia De Franchis in San Domenico Maggiore.</dc:description>
    <dc:description xml:lang="en">Painted for the De Franchis family's chapel in San Domenico Maggiore.</dc:description>
    <dc:type xsi:type="dcterms:DCMIType">PhysicalObject</dc:type>
    <dc:type xml:lang="it" xsi:type="oa:OGT">OGTD=dipinto;</dc:type>
    <dc:subject xsi:type="pico:AAT">name=altarpieces; value=300075940</dc:subject>
    <dc:subject xsi:type="pico:AAT">name=oil paintings (visual works); value=300033799</dc:subject>
    <dc:subject xsi:type="pico:AAT">name=Baroque; value=300021147</dc:subject>
    <dc:subject xsi:type="pico:ICONCLASS">name=Flagellazione di Cristo; value=73D351</dc:subject>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#dipinti</dc:subject>
    <pico:materialAndTechnique xml:lang="it">olio su tela</pico:materialAndTechnique>
    <dcterms:medium xsi:type="pico:AAT">name=oil paint (paint); value=300015050</dcterms:medium>
    <dcterms:medium xsi:type="pico:AAT">name=canvas; value=300014078</dcterms:medium>
    <dcterms:spatial xsi:type="oa:PVC">PVCS=Italia;PVCR=Campania;PVCP=NA;PVCC=Napoli;</dcterms:spatial>
    <dcterms:spatial xsi:type="oa:LDC">LDCN=Museo di Capodimonte;</dcterms:spatial>
    <pico:isManagedBy>oai:example.org:capodimonte</pico:isManagedBy>
    <dcterms:isReferencedBy xsi:type="pico:Anchor">title=Scheda d'esempio; URL=https://example.org/catalogo/flagellazione-caravaggio</dcterms:isReferencedBy>
  </pico:record></metadata>
</record>

<record>
  <header><identifier>oai:example.org:narciso</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><pico:record>
    <dc:title xml:lang="it">Narciso</dc:title>
    <dc:title xml:lang="en">Narcissus</dc:title>
    <pico:author xsi:type="oa:AUT">AUTN=Merisi, Michelangelo;AUTA=1571/ 1610;AUTS=attribuito;</pico:author>
    <dcterms:created xsi:type="oa:DT">DTZ.DTZG=XVI;DTS.DTSI=1597;DTS.DTSV=ca;DTS.DTSF=1599;DTS.DTSL=ca;</dcterms:created>
    <dc:description xml:lang="it">Il giovane si china sul proprio riflesso. L'attribuzione a Caravaggio, proposta da Roberto Longhi, è discussa.</dc:description>
    <dc:description xml:lang="en">The youth leans over his own reflection. The attribution to Caravaggio, proposed by Roberto Longhi, is debated.</dc:description>
    <dc:type xsi:type="dcterms:DCMIType">PhysicalObject</dc:type>
    <dc:type xml:lang="it" xsi:type="oa:OGT">OGTD=dipinto;</dc:type>
    <dc:subject xsi:type="pico:AAT">name=oil paintings (visual works); value=300033799</dc:subject>
    <dc:subject xsi:type="pico:AAT">name=Baroque; value=300021147</dc:subject>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#dipinti</dc:subject>
    <pico:materialAndTechnique xml:lang="it">olio su tela</pico:materialAndTechnique>
    <dcterms:medium xsi:type="pico:AAT">name=oil paint (paint); value=300015050</dcterms:medium>
    <dcterms:medium xsi:type="pico:AAT">name=canvas; value=300014078</dcterms:medium>
    <dcterms:spatial xsi:type="oa:PVC">PVCS=Italia;PVCR=Lazio;PVCP=RM;PVCC=Roma;</dcterms:spatial>
    <dcterms:spatial xsi:type="oa:LDC">LDCN=Palazzo Barberini;</dcterms:spatial>
    <dcterms:isReferencedBy xsi:type="pico:Anchor">title=Scheda d'esempio; URL=https://example.org/catalogo/narciso</dcterms:isReferencedBy>
  </pico:record></metadata>
</record>

<record>
  <header><identifier>oai:example.org:giuditta-artemisia</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><pico:record>
    <dc:title xml:lang="it">Giuditta che decapita Oloferne</dc:title>
    <dc:title xml:lang="en">Judith Beheading Holofernes</dc:title>
    <pico:author xsi:type="oa:AUT">AUTN=Gentileschi, Artemisia;AUTA=1593/ 1654 post;</pico:author>
    <dcterms:created xsi:type="oa:DT">DTZ.DTZG=XVII;DTS.DTSI=1620;DTS.DTSV=ca;DTS.DTSF=1620;DTS.DTSL=ca;</dcterms:created>
    <dc:description xml:lang="it">Giuditta e l'ancella immobilizzano il generale assiro. Una versione precedente è a Capodimonte.</dc:description>
    <dc:description xml:lang="en">Judith and her maid pin down the Assyrian general. An earlier version is at Capodimonte.</dc:description>
    <dc:type xsi:type="dcterms:DCMIType">PhysicalObject</dc:type>
    <dc:type xml:lang="it" xsi:type="oa:OGT">OGTD=dipinto;</dc:type>
    <dc:subject xsi:type="pico:AAT">name=oil paintings (visual works); value=300033799</dc:subject>
    <dc:subject xsi:type="pico:AAT">name=Baroque; value=300021147</dc:subject>
    <dc:subject xsi:type="pico:ICONCLASS">name=Giuditta e Oloferne; value=71U4273</dc:subject>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#dipinti</dc:subject>
    <pico:materialAndTechnique xml:lang="it">olio su tela</pico:materialAndTechnique>
    <dcterms:medium xsi:type="pico:AAT">name=oil paint (paint); value=300015050</dcterms:medium>
    <dcterms:medium xsi:type="pico:AAT">name=canvas; value=300014078</dcterms:medium>
    <dcterms:spatial xsi:type="oa:PVC">PVCS=Italia;PVCR=Toscana;PVCP=FI;PVCC=Firenze;</dcterms:spatial>
    <dcterms:spatial xsi:type="oa:LDC">LDCN=Galleria degli Uffizi;</dcterms:spatial>
    <pico:isManagedBy>oai:example.org:uffizi</pico:isManagedBy>
    <pico:isProducedBy>oai:example.org:artemisia-gentileschi</pico:isProducedBy>
    <dcterms:isReferencedBy xsi:type="pico:Anchor">title=Scheda d'esempio; URL=https://example.org/catalogo/giuditta-artemisia</dcterms:isReferencedBy>
  </pico:record></metadata>
</record>

<record>
  <header><identifier>oai:example.org:ultima-cena</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><pico:record>
    <dc:title xml:lang="it">Ultima Cena</dc:title>
    <dc:title xml:lang="en">The Last Supper</dc:title>
    <pico:author xsi:type="pico:ULAN">name=Leonardo da Vinci; value=500010879</pico:author>
    <pico:commissioner>Sforza, Ludovico</pico:commissioner>
    <dcterms:created xsi:type="oa:DT">DTZ.DTZG=XV;DTS.DTSI=1494;DTS.DTSF=1498;</dcterms:created>
    <dc:description xml:lang="it">Gli apostoli reagiscono all'annuncio del tradimento. Leonardo dipinse a secco, e l'opera cominciò presto a deteriorarsi.</dc:description>
    <dc:description xml:lang="en">The apostles react to the news of the betrayal. Leonardo painted on dry plaster, and the work soon began to decay.</dc:description>
    <dc:type xsi:type="dcterms:DCMIType">PhysicalObject</dc:type>
    <dc:type xml:lang="it" xsi:type="oa:OGT">OGTD=dipinto;</dc:type>
    <dc:subject xsi:type="pico:AAT">name=mural paintings (visual works); value=300033644</dc:subject>
    <dc:subject xsi:type="pico:AAT">name=Renaissance; value=300021140</dc:subject>
    <dc:subject xsi:type="pico:ICONCLASS">name=Ultima Cena; value=73D24</dc:subject>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#dipinti</dc:subject>
    <pico:materialAndTechnique xml:lang="it">pittura a secco su intonaco</pico:materialAndTechnique>
    <dcterms:medium xsi:type="pico:AAT">name=tempera; value=300015062</dcterms:medium>
    <dcterms:extent xsi:type="oa:MIS">MISU=cm;MISA=460;MISL=880;</dcterms:extent>
    <dcterms:spatial xsi:type="oa:PVC">PVCS=Italia;PVCR=Lombardia;PVCP=MI;PVCC=Milano;</dcterms:spatial>
    <dcterms:spatial xsi:type="oa:LDC">LDCN=Refettorio di Santa Maria delle Grazie;</dcterms:spatial>
    <pico:isProducedBy>oai:example.org:leonardo</pico:isProducedBy>
    <dcterms:isReferencedBy xsi:type="pico:Anchor">title=Scheda d'esempio; URL=https://example.org/catalogo/ultima-cena</dcterms:isReferencedBy>
  </pico:record></metadata>
</record>

<record>
  <header><identifier>oai:example.org:annunciazione-leonardo</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><pico:record>
    <dc:title xml:lang="it">Annunciazione</dc:title>
    <dc:title xml:lang="en">Annunciation</dc:title>
    <pico:author xsi:type="oa:AUT">AUTN=Leonardo da Vinci;AUTA=1452/ 1519;</pico:author>
    <dcterms:created xsi:type="oa:DT">DTZ.DTZG=XV;DTS.DTSI=1472;DTS.DTSV=ca;DTS.DTSF=1472;DTS.DTSL=ca;</dcterms:created>
    <dc:description xml:lang="it">Opera giovanile, giunta agli Uffizi nel 1867 dalla chiesa di San Bartolomeo a Monteoliveto.</dc:description>
    <dc:description xml:lang="en">An early work, which came to the Uffizi in 1867 from the church of San Bartolomeo a Monteoliveto.</dc:description>
    <dc:type xsi:type="dcterms:DCMIType">PhysicalObject</dc:type>
    <dc:type xml:lang="it" xsi:type="oa:OGT">OGTD=dipinto;</dc:type>
    <dc:subject xsi:type="pico:AAT">name=panel paintings (paintings by form); value=300033656</dc:subject>
    <dc:subject xsi:type="pico:AAT">name=Renaissance; value=300021140</dc:subject>
    <dc:subject xsi:type="pico:ICONCLASS">name=Annunciazione; value=73A52</dc:subject>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#dipinti</dc:subject>
    <pico:materialAndTechnique xml:lang="it">olio su tavola</pico:materialAndTechnique>
    <dcterms:medium xsi:type="pico:AAT">name=oil paint (paint); value=300015050</dcterms:medium>
    <dcterms:medium xsi:type="pico:AAT">name=panel; value=300014657</dcterms:medium>
    <dcterms:spatial xsi:type="oa:PVC">PVCS=Italia;PVCR=Toscana;PVCP=FI;PVCC=Firenze;</dcterms:spatial>
    <dcterms:spatial xsi:type="oa:LDC">LDCN=Galleria degli Uffizi;</dcterms:spatial>
    <pico:isManagedBy>oai:example.org:uffizi</pico:isManagedBy>
    <dcterms:isReferencedBy xsi:type="pico:Anchor">title=Scheda d'esempio; URL=https://example.org/catalogo/annunciazione-leonardo</dcterms:isReferencedBy>
  </pico:record></metadata>
</record>

<record>
  <header><identifier>oai:example.org:uomo-vitruviano</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><pico:record>
    <dc:title xml:lang="it">Uomo vitruviano</dc:title>
    <dc:title xml:lang="en">Vitruvian Man</dc:title>
    <pico:author xsi:type="pico:ULAN">name=Leonardo da Vinci; value=500010879</pico:author>
    <dcterms:created xsi:type="oa:DT">DTZ.DTZG=XV;DTS.DTSI=1490;DTS.DTSV=ca;DTS.DTSF=1490;DTS.DTSL=ca;</dcterms:created>
    <dc:description xml:lang="it">Studio delle proporzioni di un corpo inscritto in un cerchio e in un quadrato.</dc:description>
    <dc:description xml:lang="en">A study of the proportions of a body set in a circle and a square.</dc:description>
    <dc:type xsi:type="dcterms:DCMIType">PhysicalObject</dc:type>
    <dc:type xml:lang="it" xsi:type="oa:OGT">OGTD=disegno;</dc:type>
    <dc:subject xsi:type="pico:AAT">name=drawings (visual works); value=300033973</dc:subject>
    <dc:subject xsi:type="pico:AAT">name=Renaissance; value=300021140</dc:subject>
    <dc:subject xsi:type="pico:ICONCLASS">name=proporzioni del corpo umano; value=31A1</dc:subject>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.2#disegni</dc:subject>
    <pico:materialAndTechnique xml:lang="it">penna e inchiostro su carta</pico:materialAndTechnique>
    <dcterms:medium xsi:type="pico:AAT">name=ink; value=300015012</dcterms:medium>
    <dcterms:medium xsi:type="pico:AAT">name=paper (fiber product); value=300014109</dcterms:medium>
    <dcterms:spatial xsi:type="oa:PVC">PVCS=Italia;PVCR=Veneto;PVCP=VE;PVCC=Venezia;</dcterms:spatial>
    <dcterms:spatial xsi:type="oa:LDC">LDCN=Gallerie dell'Accademia;</dcterms:spatial>
    <dcterms:isReferencedBy xsi:type="pico:Anchor">title=Scheda d'esempio; URL=https://example.org/catalogo/uomo-vitruviano</dcterms:isReferencedBy>
  </pico:record></metadata>
</record>

<record>
  <header><identifier>oai:example.org:nascita-di-venere</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><pico:record>
    <dc:title xml:lang="it">Nascita di Venere</dc:title>
    <dc:title xml:lang="en">The Birth of Venus</dc:title>
    <pico:author xsi:type="oa:AUT">AUTN=Filipepi, Alessandro;AUTA=1445/ 1510;</pico:author>
    <dcterms:created xsi:type="oa:DT">DTZ.DTZG=XV;DTS.DTSI=1485;DTS.DTSV=ca;DTS.DTSF=1485;DTS.DTSL=ca;</dcterms:created>
    <dc:description xml:lang="it">La dea approda su una conchiglia, sospinta dai venti.</dc:description>
    <dc:description xml:lang="en">The goddess comes ashore on a shell, blown by the winds.</dc:description>
    <dc:type xsi:type="dcterms:DCMIType">PhysicalObject</dc:type>
    <dc:type xml:lang="it" xsi:type="oa:OGT">OGTD=dipinto;</dc:type>
    <dc:subject xsi:type="pico:AAT">name=paintings (visual works); value=300033618</dc:subject>
    <dc:subject xsi:type="pico:AAT">name=Renaissance; value=300021140</dc:subject>
    <dc:subject xsi:type="pico:ICONCLASS">name=nascita di Venere; value=92C411</dc:subject>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#dipinti</dc:subject>
    <pico:materialAndTechnique xml:lang="it">tempera su tela</pico:materialAndTechnique>
    <dcterms:medium xsi:type="pico:AAT">name=tempera; value=300015062</dcterms:medium>
    <dcterms:medium xsi:type="pico:AAT">name=canvas; value=300014078</dcterms:medium>
    <dcterms:extent xsi:type="oa:MIS">MISU=cm;MISA=172.5;MISL=278.5;</dcterms:extent>
    <dcterms:spatial xsi:type="oa:PVC">PVCS=Italia;PVCR=Toscana;PVCP=FI;PVCC=Firenze;</dcterms:spatial>
    <dcterms:spatial xsi:type="oa:LDC">LDCN=Galleria degli Uffizi;</dcterms:spatial>
    <pico:isManagedBy>oai:example.org:uffizi</pico:isManagedBy>
    <dcterms:isReferencedBy xsi:type="pico:Anchor">title=Scheda d'esempio; URL=https://example.org/catalogo/nascita-di-venere</dcterms:isReferencedBy>
  </pico:record></metadata>
</record>

<record>
  <header><identifier>oai:example.org:david-michelangelo</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><pico:record>
    <dc:title xml:lang="it">David</dc:title>
    <dc:title xml:lang="en">David</dc:title>
    <pico:author xsi:type="oa:AUT">AUTN=Buonarroti, Michelangelo;AUTA=1475/ 1564;</pico:author>
    <pico:commissioner>Opera di Santa Maria del Fiore</pico:commissioner>
    <dcterms:created xsi:type="oa:DT">DTZ.DTZG=XVI;DTS.DTSI=1501;DTS.DTSF=1504;</dcterms:created>
    <dc:description xml:lang="it">Scolpito da un solo blocco, stette in piazza della Signoria fino al 1873.</dc:description>
    <dc:description xml:lang="en">Carved from a single block, it stood in Piazza della Signoria until 1873.</dc:description>
    <dc:type xsi:type="dcterms:DCMIType">PhysicalObject</dc:type>
    <dc:type xml:lang="it" xsi:type="oa:OGT">OGTD=scultura;</dc:type>
    <dc:subject xsi:type="pico:AAT">name=statues; value=300047600</dc:subject>
    <dc:subject xsi:type="pico:AAT">name=Renaissance; value=300021140</dc:subject>
    <dc:subject xsi:type="pico:ICONCLASS">name=Davide e Golia; value=71H14</dc:subject>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#sculture</dc:subject>
    <pico:materialAndTechnique xml:lang="it">marmo</pico:materialAndTechnique>
    <dcterms:medium xsi:type="pico:AAT">name=marble (rock); value=300011443</dcterms:medium>
    <dcterms:extent xsi:type="oa:MIS">MISU=cm;MISA=517;</dcterms:extent>
    <dcterms:spatial xsi:type="oa:PVC">PVCS=Italia;PVCR=Toscana;PVCP=FI;PVCC=Firenze;</dcterms:spatial>
    <dcterms:spatial xsi:type="oa:LDC">LDCN=Galleria dell'Accademia;</dcterms:spatial>
    <pico:isProducedBy>oai:example.org:michelangelo</pico:isProducedBy>
    <dcterms:isReferencedBy xsi:type="pico:Anchor">title=Scheda d'esempio; URL=https://example.org/catalogo/david-michelangelo</dcterms:isReferencedBy>
  </pico:record></metadata>
</record>

<record>
  <header><identifier>oai:example.org:tondo-doni</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><pico:record>
    <dc:title xml:lang="it">Tondo Doni</dc:title>
    <dc:title xml:lang="en">Doni Tondo</dc:title>
    <pico:author xsi:type="pico:ULAN">name=Michelangelo; value=500010654</pico:author>
    <pico:commissioner>Doni, Agnolo</pico:commissioner>
    <dcterms:created xsi:type="oa:DT">DTZ.DTZG=XVI;DTS.DTSI=1505;DTS.DTSV=ca;DTS.DTSF=1506;DTS.DTSL=ca;</dcterms:created>
    <dc:description xml:lang="it">Una Sacra Famiglia dipinta per un mercante fiorentino.</dc:description>
    <dc:description xml:lang="en">A Holy Family painted for a Florentine merchant.</dc:description>
    <dc:type xsi:type="dcterms:DCMIType">PhysicalObject</dc:type>
    <dc:type xml:lang="it" xsi:type="oa:OGT">OGTD=dipinto;</dc:type>
    <dc:subject xsi:type="pico:AAT">name=panel paintings (paintings by form); value=300033656</dc:subject>
    <dc:subject xsi:type="pico:AAT">name=Renaissance; value=300021140</dc:subject>
    <dc:subject xsi:type="pico:ICONCLASS">name=Madonna col Bambino; value=11F4</dc:subject>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#dipinti</dc:subject>
    <pico:materialAndTechnique xml:lang="it">tempera su tavola</pico:materialAndTechnique>
    <dcterms:medium xsi:type="pico:AAT">name=tempera; value=300015062</dcterms:medium>
    <dcterms:medium xsi:type="pico:AAT">name=panel; value=300014657</dcterms:medium>
    <dcterms:spatial xsi:type="oa:PVC">PVCS=Italia;PVCR=Toscana;PVCP=FI;PVCC=Firenze;</dcterms:spatial>
    <dcterms:spatial xsi:type="oa:LDC">LDCN=Galleria degli Uffizi;</dcterms:spatial>
    <pico:isManagedBy>oai:example.org:uffizi</pico:isManagedBy>
    <dcterms:isReferencedBy xsi:type="pico:Anchor">title=Scheda d'esempio; URL=https://example.org/catalogo/tondo-doni</dcterms:isReferencedBy>
  </pico:record></metadata>
</record>

<record>
  <header><identifier>oai:example.org:creazione-di-adamo</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><pico:record>
    <dc:title xml:lang="it">Creazione di Adamo</dc:title>
    <dc:title xml:lang="en">The Creation of Adam</dc:title>
    <pico:author xsi:type="pico:ULAN">name=Michelangelo; value=500010654</pico:author>
    <pico:commissioner>Giulio II</pico:commissioner>
    <dcterms:created xsi:type="oa:DT">DTZ.DTZG=XVI;DTS.DTSI=1511;DTS.DTSV=ca;DTS.DTSF=1511;DTS.DTSL=ca;</dcterms:created>
    <dc:description xml:lang="it">Una delle nove storie della Genesi sulla volta della Cappella Sistina.</dc:description>
    <dc:description xml:lang="en">One of the nine scenes from Genesis on the Sistine Chapel ceiling.</dc:description>
    <dc:type xsi:type="dcterms:DCMIType">PhysicalObject</dc:type>
    <dc:type xml:lang="it" xsi:type="oa:OGT">OGTD=dipinto;</dc:type>
    <dc:subject xsi:type="pico:AAT">name=frescoes (paintings); value=300177433</dc:subject>
    <dc:subject xsi:type="pico:AAT">name=Renaissance; value=300021140</dc:subject>
    <dc:subject xsi:type="pico:ICONCLASS">name=creazione di Adamo; value=71A3</dc:subject>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#dipinti</dc:subject>
    <pico:materialAndTechnique xml:lang="it">affresco</pico:materialAndTechnique>
    <dcterms:spatial xsi:type="oa:PVC">PVCS=Città del Vaticano;</dcterms:spatial>
    <dcterms:spatial xsi:type="oa:LDC">LDCN=Cappella Sistina;</dcterms:spatial>
    <dcterms:isReferencedBy xsi:type="pico:Anchor">title=Scheda d'esempio; URL=https://example.org/catalogo/creazione-di-adamo</dcterms:isReferencedBy>
  </pico:record></metadata>
</record>

<record>
  <header><identifier>oai:example.org:scuola-di-atene</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><pico:record>
    <dc:title xml:lang="it">Scuola di Atene</dc:title>
    <dc:title xml:lang="en">The School of Athens</dc:title>
    <pico:author xsi:type="oa:AUT">AUTN=Sanzio, Raffaello;AUTA=1483/ 1520;</pico:author>
    <pico:commissioner>Giulio II</pico:commissioner>
    <dcterms:created xsi:type="oa:DT">DTZ.DTZG=XVI;DTS.DTSI=1509;DTS.DTSF=1511;</dcterms:created>
    <dc:description xml:lang="it">I filosofi antichi si raccolgono attorno a Platone e Aristotele.</dc:description>
    <dc:description xml:lang="en">The philosophers of antiquity gather around Plato and Aristotle.</dc:description>
    <dc:type xsi:type="dcterms:DCMIType">PhysicalObject</dc:type>
    <dc:type xml:lang="it" xsi:type="oa:OGT">OGTD=dipinto;</dc:type>
    <dc:subject xsi:type="pico:AAT">name=frescoes (paintings); value=300177433</dc:subject>
    <dc:subject xsi:type="pico:AAT">name=Renaissance; value=300021140</dc:subject>
    <dc:subject xsi:type="pico:ICONCLASS">name=personaggi storici; value=61B2</dc:subject>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#dipinti</dc:subject>
    <pico:materialAndTechnique xml:lang="it">affresco</pico:materialAndTechnique>
    <dcterms:spatial xsi:type="oa:PVC">PVCS=Città del Vaticano;</dcterms:spatial>
    <dcterms:spatial xsi:type="oa:LDC">LDCN=Stanza della Segnatura;</dcterms:spatial>
    <pico:isProducedBy>oai:example.org:raffaello</pico:isProducedBy>
    <dcterms:isReferencedBy xsi:type="pico:Anchor">title=Scheda d'esempio; URL=https://example.org/catalogo/scuola-di-atene</dcterms:isReferencedBy>
  </pico:record></metadata>
</record>

<record>
  <header><identifier>oai:example.org:sposalizio-della-vergine</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><pico:record>
    <dc:title xml:lang="it">Sposalizio della Vergine</dc:title>
    <dc:title xml:lang="en">The Marriage of the Virgin</dc:title>
    <pico:author xsi:type="pico:ULAN">name=Raphael; value=500023578</pico:author>
    <dcterms:created xsi:type="oa:DT">DTZ.DTZG=XVI;DTS.DTSI=1504;DTS.DTSF=1504;</dcterms:created>
    <dc:description xml:lang="it">Dipinto per la chiesa di San Francesco a Città di Castello; firma e data sono sul tempio.</dc:description>
    <dc:description xml:lang="en">Painted for San Francesco in Città di Castello; the signature and date are on the temple.</dc:description>
    <dc:type xsi:type="dcterms:DCMIType">PhysicalObject</dc:type>
    <dc:type xml:lang="it" xsi:type="oa:OGT">OGTD=dipinto;</dc:type>
    <dc:subject xsi:type="pico:AAT">name=altarpieces; value=300075940</dc:subject>
    <dc:subject xsi:type="pico:AAT">name=panel paintings (paintings by form); value=300033656</dc:subject>
    <dc:subject xsi:type="pico:AAT">name=Renaissance; value=300021140</dc:subject>
    <dc:subject xsi:type="pico:ICONCLASS">name=Sposalizio della Vergine; value=73A42</dc:subject>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#dipinti</dc:subject>
    <pico:materialAndTechnique xml:lang="it">olio su tavola</pico:materialAndTechnique>
    <dcterms:medium xsi:type="pico:AAT">name=oil paint (paint); value=300015050</dcterms:medium>
    <dcterms:medium xsi:type="pico:AAT">name=panel; value=300014657</dcterms:medium>
    <dcterms:spatial xsi:type="oa:PVC">PVCS=Italia;PVCR=Lombardia;PVCP=MI;PVCC=Milano;</dcterms:spatial>
    <dcterms:spatial xsi:type="oa:LDC">LDCN=Pinacoteca di Brera;</dcterms:spatial>
    <pico:isManagedBy>oai:example.org:brera</pico:isManagedBy>
    <dcterms:isReferencedBy xsi:type="pico:Anchor">title=Scheda d'esempio; URL=https://example.org/catalogo/sposalizio-della-vergine</dcterms:isReferencedBy>
  </pico:record></metadata>
</record>

<record>
  <header><identifier>oai:example.org:maesta-di-ognissanti</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><pico:record>
    <dc:title xml:lang="it">Maestà di Ognissanti</dc:title>
    <dc:title xml:lang="en">Ognissanti Madonna</dc:title>
    <pico:author xsi:type="pico:ULAN">name=Giotto; value=500010766</pico:author>
    <dcterms:created>sec. XIV, inizio</dcterms:created>
    <dc:description xml:lang="it">La Madonna col Bambino siede in trono fra angeli e santi.</dc:description>
    <dc:description xml:lang="en">The Madonna and Child sit enthroned among angels and saints.</dc:description>
    <dc:type xsi:type="dcterms:DCMIType">PhysicalObject</dc:type>
    <dc:type xml:lang="it" xsi:type="oa:OGT">OGTD=dipinto;</dc:type>
    <dc:subject xsi:type="pico:AAT">name=altarpieces; value=300075940</dc:subject>
    <dc:subject xsi:type="pico:AAT">name=panel paintings (paintings by form); value=300033656</dc:subject>
    <dc:subject xsi:type="pico:AAT">name=Gothic (Medieval); value=300020775</dc:subject>
    <dc:subject xsi:type="pico:ICONCLASS">name=Madonna in trono; value=11F42</dc:subject>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#dipinti</dc:subject>
    <pico:materialAndTechnique xml:lang="it">tempera e oro su tavola</pico:materialAndTechnique>
    <dcterms:medium xsi:type="pico:AAT">name=tempera; value=300015062</dcterms:medium>
    <dcterms:medium xsi:type="pico:AAT">name=panel; value=300014657</dcterms:medium>
    <dcterms:spatial xsi:type="oa:PVC">PVCS=Italia;PVCR=Toscana;PVCP=FI;PVCC=Firenze;</dcterms:spatial>
    <dcterms:spatial xsi:type="oa:LDC">LDCN=Galleria degli Uffizi;</dcterms:spatial>
    <pico:isManagedBy>oai:example.org:uffizi</pico:isManagedBy>
    <dcterms:isReferencedBy xsi:type="pico:Anchor">title=Scheda d'esempio; URL=https://example.org/catalogo/maesta-di-ognissanti</dcterms:isReferencedBy>
  </pico:record></metadata>
</record>

<record>
  <header><identifier>oai:example.org:compianto-scrovegni</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><pico:record>
    <dc:title xml:lang="it">Compianto sul Cristo morto</dc:title>
    <dc:title xml:lang="en">Lamentation</dc:title>
    <pico:author xsi:type="oa:AUT">AUTN=Giotto di Bondone;AUTA=1267 ca./ 1337;</pico:author>
    <pico:commissioner>Scrovegni, Enrico</pico:commissioner>
    <dcterms:created xsi:type="oa:DT">DTZ.DTZG=XIV;DTS.DTSI=1303;DTS.DTSF=1305;</dcterms:created>
    <dc:description xml:lang="it">Una scena del ciclo che riveste l'intera cappella.</dc:description>
    <dc:description xml:lang="en">A scene from the cycle that covers the whole chapel.</dc:description>
    <dc:type xsi:type="dcterms:DCMIType">PhysicalObject</dc:type>
    <dc:type xml:lang="it" xsi:type="oa:OGT">OGTD=dipinto;</dc:type>
    <dc:subject xsi:type="pico:AAT">name=frescoes (paintings); value=300177433</dc:subject>
    <dc:subject xsi:type="pico:AAT">name=Gothic (Medieval); value=300020775</dc:subject>
    <dc:subject xsi:type="pico:ICONCLASS">name=Compianto sul Cristo morto; value=73D721</dc:subject>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#dipinti</dc:subject>
    <pico:materialAndTechnique xml:lang="it">affresco</pico:materialAndTechnique>
    <dcterms:spatial xsi:type="oa:PVC">PVCS=Italia;PVCR=Veneto;PVCP=PD;PVCC=Padova;</dcterms:spatial>
    <dcterms:spatial xsi:type="oa:LDC">LDCN=Cappella degli Scrovegni;</dcterms:spatial>
    <pico:isProducedBy>oai:example.org:giotto</pico:isProducedBy>
    <dcterms:isReferencedBy xsi:type="pico:Anchor">title=Scheda d'esempio; URL=https://example.org/catalogo/compianto-scrovegni</dcterms:isReferencedBy>
  </pico:record></metadata>
</record>

<record>
  <header><identifier>oai:example.org:maesta-di-duccio</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><pico:record>
    <dc:title xml:lang="it">Maestà del Duomo di Siena</dc:title>
    <dc:title xml:lang="en">Maestà</dc:title>
    <pico:author xsi:type="pico:ULAN">name=Duccio di Buoninsegna; value=500029165</pico:author>
    <dcterms:created xsi:type="oa:DT">DTZ.DTZG=XIV;DTS.DTSI=1308;DTS.DTSF=1311;</dcterms:created>
    <dc:description xml:lang="it">Dipinta sui due lati per l'altare maggiore, fu portata in processione al Duomo nel 1311.</dc:description>
    <dc:description xml:lang="en">Painted on both sides for the high altar, it was carried to the cathedral in procession in 1311.</dc:description>
    <dc:type xsi:type="dcterms:DCMIType">PhysicalObject</dc:type>
    <dc:type xml:lang="it" xsi:type="oa:OGT">OGTD=dipinto;</dc:type>
    <dc:subject xsi:type="pico:AAT">name=altarpieces; value=300075940</dc:subject>
    <dc:subject xsi:type="pico:AAT">name=panel paintings (paintings by form); value=300033656</dc:subject>
    <dc:subject xsi:type="pico:AAT">name=Gothic (Medieval); value=300020775</dc:subject>
    <dc:subject xsi:type="pico:ICONCLASS">name=Madonna in trono; value=11F42</dc:subject>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#dipinti</dc:subject>
    <pico:materialAndTechnique xml:lang="it">tempera e oro su tavola</pico:materialAndTechnique>
    <dcterms:medium xsi:type="pico:AAT">name=tempera; value=300015062</dcterms:medium>
    <dcterms:medium xsi:type="pico:AAT">name=panel; value=300014657</dcterms:medium>
    <dcterms:spatial xsi:type="oa:PVC">PVCS=Italia;PVCR=Toscana;PVCP=SI;PVCC=Siena;</dcterms:spatial>
    <dcterms:spatial xsi:type="oa:LDC">LDCN=Museo dell'Opera del Duomo;</dcterms:spatial>
    <dcterms:isReferencedBy xsi:type="pico:Anchor">title=Scheda d'esempio; URL=https://example.org/catalogo/maesta-di-duccio</dcterms:isReferencedBy>
  </pico:record></metadata>
</record>

<record>
  <header><identifier>oai:example.org:buon-governo</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><pico:record>
    <dc:title xml:lang="it">Allegoria del Buon Governo</dc:title>
    <dc:title xml:lang="en">The Allegory of Good Government</dc:title>
    <pico:author xsi:type="oa:AUT">AUTN=Lorenzetti, Ambrogio;AUTA=1290 ca./ 1348;</pico:author>
    <pico:commissioner>Comune di Siena</pico:commissioner>
    <dcterms:created xsi:type="oa:DT">DTZ.DTZG=XIV;DTS.DTSI=1338;DTS.DTSF=1339;</dcterms:created>
    <dc:description xml:lang="it">Le virtù civiche siedono accanto al Comune, nella sala del governo dei Nove.</dc:description>
    <dc:description xml:lang="en">The civic virtues sit beside the Commune, in the council room of the Nine.</dc:description>
    <dc:type xsi:type="dcterms:DCMIType">PhysicalObject</dc:type>
    <dc:type xml:lang="it" xsi:type="oa:OGT">OGTD=dipinto;</dc:type>
    <dc:subject xsi:type="pico:AAT">name=frescoes (paintings); value=300177433</dc:subject>
    <dc:subject xsi:type="pico:AAT">name=Gothic (Medieval); value=300020775</dc:subject>
    <dc:subject xsi:type="pico:ICONCLASS">name=allegoria del buon governo; value=44B610</dc:subject>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#dipinti</dc:subject>
    <pico:materialAndTechnique xml:lang="it">affresco</pico:materialAndTechnique>
    <dcterms:spatial xsi:type="oa:PVC">PVCS=Italia;PVCR=Toscana;PVCP=SI;PVCC=Siena;</dcterms:spatial>
    <dcterms:spatial xsi:type="oa:LDC">LDCN=Palazzo Pubblico;</dcterms:spatial>
    <dcterms:isReferencedBy xsi:type="pico:Anchor">title=Scheda d'esempio; URL=https://example.org/catalogo/buon-governo</dcterms:isReferencedBy>
  </pico:record></metadata>
</record>

<record>
  <header><identifier>oai:example.org:trinita-masaccio</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><pico:record>
    <dc:title xml:lang="it">Trinità</dc:title>
    <dc:title xml:lang="en">Holy Trinity</dc:title>
    <pico:author xsi:type="pico:ULAN">name=Masaccio; value=500026649</pico:author>
    <dcterms:created xsi:type="oa:DT">DTZ.DTZG=XV;DTS.DTSI=1425;DTS.DTSV=ca;DTS.DTSF=1427;DTS.DTSL=ca;</dcterms:created>
    <dc:description xml:lang="it">Una cappella dipinta in prospettiva sembra aprirsi nel muro.</dc:description>
    <dc:description xml:lang="en">A chapel painted in perspective seems to open in the wall.</dc:description>
    <dc:type xsi:type="dcterms:DCMIType">PhysicalObject</dc:type>
    <dc:type xml:lang="it" xsi:type="oa:OGT">OGTD=dipinto;</dc:type>
    <dc:subject xsi:type="pico:AAT">name=frescoes (paintings); value=300177433</dc:subject>
    <dc:subject xsi:type="pico:AAT">name=Renaissance; value=300021140</dc:subject>
    <dc:subject xsi:type="pico:ICONCLASS">name=Trinità; value=11B</dc:subject>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#dipinti</dc:subject>
    <pico:materialAndTechnique xml:lang="it">affresco</pico:materialAndTechnique>
    <dcterms:spatial xsi:type="oa:PVC">PVCS=Italia;PVCR=Toscana;PVCP=FI;PVCC=Firenze;</dcterms:spatial>
    <dcterms:spatial xsi:type="oa:LDC">LDCN=Basilica di Santa Maria Novella;</dcterms:spatial>
    <dcterms:isReferencedBy xsi:type="pico:Anchor">title=Scheda d'esempio; URL=https://example.org/catalogo/trinita-masaccio</dcterms:isReferencedBy>
  </pico:record></metadata>
</record>

<record>
  <header><identifier>oai:example.org:flagellazione-piero</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><pico:record>
    <dc:title xml:lang="it">Flagellazione di Cristo</dc:title>
    <dc:title xml:lang="en">The Flagellation of Christ</dc:title>
    <pico:author xsi:type="pico:ULAN">name=Piero della Francesca; value=500006339</pico:author>
    <dcterms:created>sec. XV, terzo quarto</dcterms:created>
    <dc:description xml:lang="it">Tre uomini conversano in primo piano, mentre Cristo è flagellato sotto una loggia.</dc:description>
    <dc:description xml:lang="en">Three men talk in the foreground while Christ is scourged under a loggia.</dc:description>
    <dc:type xsi:type="dcterms:DCMIType">PhysicalObject</dc:type>
    <dc:type xml:lang="it" xsi:type="oa:OGT">OGTD=dipinto;</dc:type>
    <dc:subject xsi:type="pico:AAT">name=panel paintings (paintings by form); value=300033656</dc:subject>
    <dc:subject xsi:type="pico:AAT">name=Renaissance; value=300021140</dc:subject>
    <dc:subject xsi:type="pico:ICONCLASS">name=Flagellazione di Cristo; value=73D351</dc:subject>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#dipinti</dc:subject>
    <pico:materialAndTechnique xml:lang="it">tempera su tavola</pico:materialAndTechnique>
    <dcterms:medium xsi:type="pico:AAT">name=tempera; value=300015062</dcterms:medium>
    <dcterms:medium xsi:type="pico:AAT">name=panel; value=300014657</dcterms:medium>
    <dcterms:spatial xsi:type="oa:PVC">PVCS=Italia;PVCR=Marche;PVCP=PU;PVCC=Urbino;</dcterms:spatial>
    <dcterms:spatial xsi:type="oa:LDC">LDCN=Galleria Nazionale delle Marche;</dcterms:spatial>
    <dcterms:isReferencedBy xsi:type="pico:Anchor">title=Scheda d'esempio; URL=https://example.org/catalogo/flagellazione-piero</dcterms:isReferencedBy>
  </pico:record></metadata>
</record>

<record>
  <header><identifier>oai:example.org:pala-montefeltro</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><pico:record>
    <dc:title xml:lang="it">Pala Montefeltro</dc:title>
    <dc:title xml:lang="en">Montefeltro Altarpiece</dc:title>
    <pico:author xsi:type="oa:AUT">AUTN=Piero della Francesca;AUTA=1412 ca./ 1492;</pico:author>
    <pico:commissioner>Federico da Montefeltro</pico:commissioner>
    <dcterms:created xsi:type="oa:DT">DTZ.DTZG=XV;DTS.DTSI=1472;DTS.DTSV=ca;DTS.DTSF=1474;DTS.DTSL=ca;</dcterms:created>
    <dc:description xml:lang="it">Il duca di Urbino, in armatura, è inginocchiato davanti alla Madonna col Bambino.</dc:description>
    <dc:description xml:lang="en">The Duke of Urbino kneels in armour before the Madonna and Child.</dc:description>
    <dc:type xsi:type="dcterms:DCMIType">PhysicalObject</dc:type>
    <dc:type xml:lang="it" xsi:type="oa:OGT">OGTD=dipinto;</dc:type>
    <dc:subject xsi:type="pico:AAT">name=altarpieces; value=300075940</dc:subject>
    <dc:subject xsi:type="pico:AAT">name=panel paintings (paintings by form); value=300033656</dc:subject>
    <dc:subject xsi:type="pico:AAT">name=Renaissance; value=300021140</dc:subject>
    <dc:subject xsi:type="pico:ICONCLASS">name=Madonna in trono; value=11F42</dc:subject>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#dipinti</dc:subject>
    <pico:materialAndTechnique xml:lang="it">tempera e olio su tavola</pico:materialAndTechnique>
    <dcterms:medium xsi:type="pico:AAT">name=tempera; value=300015062</dcterms:medium>
    <dcterms:medium xsi:type="pico:AAT">name=oil paint (paint); value=300015050</dcterms:medium>
    <dcterms:medium xsi:type="pico:AAT">name=panel; value=300014657</dcterms:medium>
    <dcterms:spatial xsi:type="oa:PVC">PVCS=Italia;PVCR=Lombardia;PVCP=MI;PVCC=Milano;</dcterms:spatial>
    <dcterms:spatial xsi:type="oa:LDC">LDCN=Pinacoteca di Brera;</dcterms:spatial>
    <pico:isManagedBy>oai:example.org:brera</pico:isManagedBy>
    <dcterms:isReferencedBy xsi:type="pico:Anchor">title=Scheda d'esempio; URL=https://example.org/catalogo/pala-montefeltro</dcterms:isReferencedBy>
  </pico:record></metadata>
</record>

<record>
  <header><identifier>oai:example.org:camera-degli-sposi</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><pico:record>
    <dc:title xml:lang="it">Camera degli Sposi</dc:title>
    <dc:title xml:lang="en">Camera degli Sposi</dc:title>
    <pico:author xsi:type="pico:ULAN">name=Mantegna, Andrea; value=500004218</pico:author>
    <pico:commissioner>Gonzaga, Ludovico III</pico:commissioner>
    <dcterms:created xsi:type="oa:DT">DTZ.DTZG=XV;DTS.DTSI=1465;DTS.DTSF=1474;</dcterms:created>
    <dc:description xml:lang="it">La corte dei Gonzaga è ritratta sotto un oculo aperto sul cielo.</dc:description>
    <dc:description xml:lang="en">The Gonzaga court is portrayed beneath an oculus open to the sky.</dc:description>
    <dc:type xsi:type="dcterms:DCMIType">PhysicalObject</dc:type>
    <dc:type xml:lang="it" xsi:type="oa:OGT">OGTD=dipinto;</dc:type>
    <dc:subject xsi:type="pico:AAT">name=mural paintings (visual works); value=300033644</dc:subject>
    <dc:subject xsi:type="pico:AAT">name=Renaissance; value=300021140</dc:subject>
    <dc:subject xsi:type="pico:ICONCLASS">name=personaggi storici; value=61B2</dc:subject>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#dipinti</dc:subject>
    <pico:materialAndTechnique xml:lang="it">affresco e pittura a secco</pico:materialAndTechnique>
    <dcterms:spatial xsi:type="oa:PVC">PVCS=Italia;PVCR=Lombardia;PVCP=MN;PVCC=Mantova;</dcterms:spatial>
    <dcterms:spatial xsi:type="oa:LDC">LDCN=Castello di San Giorgio;</dcterms:spatial>
    <dcterms:isReferencedBy xsi:type="pico:Anchor">title=Scheda d'esempio; URL=https://example.org/catalogo/camera-degli-sposi</dcterms:isReferencedBy>
  </pico:record></metadata>
</record>

<record>
  <header><identifier>oai:example.org:cristo-morto</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><pico:record>
    <dc:title xml:lang="it">Cristo morto</dc:title>
    <dc:title xml:lang="en">Lamentation over the Dead Christ</dc:title>
    <pico:author xsi:type="oa:AUT">AUTN=Mantegna, Andrea;AUTA=1431/ 1506;</pico:author>
    <dcterms:created>sec. XV, seconda metà</dcterms:created>
    <dc:description xml:lang="it">Il corpo di Cristo è visto dai piedi, in forte scorcio.</dc:description>
    <dc:description xml:lang="en">Christ's body is seen from the feet, steeply foreshortened.</dc:description>
    <dc:type xsi:type="dcterms:DCMIType">PhysicalObject</dc:type>
    <dc:type xml:lang="it" xsi:type="oa:OGT">OGTD=dipinto;</dc:type>
    <dc:subject xsi:type="pico:AAT">name=paintings (visual works); value=300033618</dc:subject>
    <dc:subject xsi:type="pico:AAT">name=Renaissance; value=300021140</dc:subject>
    <dc:subject xsi:type="pico:ICONCLASS">name=Compianto sul Cristo morto; value=73D721</dc:subject>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#dipinti</dc:subject>
    <pico:materialAndTechnique xml:lang="it">tempera su tela</pico:materialAndTechnique>
    <dcterms:medium xsi:type="pico:AAT">name=tempera; value=300015062</dcterms:medium>
    <dcterms:medium xsi:type="pico:AAT">name=canvas; value=300014078</dcterms:medium>
    <dcterms:extent xsi:type="oa:MIS">MISU=cm;MISA=68;MISL=81;</dcterms:extent>
    <dcterms:spatial xsi:type="oa:PVC">PVCS=Italia;PVCR=Lombardia;PVCP=MI;PVCC=Milano;</dcterms:spatial>
    <dcterms:spatial xsi:type="oa:LDC">LDCN=Pinacoteca di Brera;</dcterms:spatial>
    <pico:isManagedBy>oai:example.org:brera</pico:isManagedBy>
    <dcterms:isReferencedBy xsi:type="pico:Anchor">title=Scheda d'esempio; URL=https://example.org/catalogo/cristo-morto</dcterms:isReferencedBy>
  </pico:record></metadata>
</record>

<record>
  <header><identifier>oai:example.org:annunciata</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><pico:record>
    <dc:title xml:lang="it">Annunciata</dc:title>
    <dc:title xml:lang="en">Virgin Annunciate</dc:title>
    <pico:author xsi:type="pico:ULAN">name=Antonello da Messina; value=500007324</pico:author>
    <dcterms:created xsi:type="oa:DT">DTZ.DTZG=XV;DTS.DTSI=1475;DTS.DTSV=ca;DTS.DTSF=1475;DTS.DTSL=ca;</dcterms:created>
    <dc:description xml:lang="it">Maria, in un velo azzurro, alza la mano dal leggio; l'angelo non si vede.</dc:description>
    <dc:description xml:lang="en">Mary, in a blue veil, lifts her hand from the lectern; the angel is not shown.</dc:description>
    <dc:type xsi:type="dcterms:DCMIType">PhysicalObject</dc:type>
    <dc:type xml:lang="it" xsi:type="oa:OGT">OGTD=dipinto;</dc:type>
    <dc:subject xsi:type="pico:AAT">name=panel paintings (paintings by form); value=300033656</dc:subject>
    <dc:subject xsi:type="pico:AAT">name=Renaissance; value=300021140</dc:subject>
    <dc:subject xsi:type="pico:ICONCLASS">name=Annunciazione; value=73A52</dc:subject>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#dipinti</dc:subject>
    <pico:materialAndTechnique xml:lang="it">olio su tavola</pico:materialAndTechnique>
    <dcterms:medium xsi:type="pico:AAT">name=oil paint (paint); value=300015050</dcterms:medium>
    <dcterms:medium xsi:type="pico:AAT">name=panel; value=300014657</dcterms:medium>
    <dcterms:spatial xsi:type="oa:PVC">PVCS=Italia;PVCR=Sicilia;PVCP=PA;PVCC=Palermo;</dcterms:spatial>
    <dcterms:spatial xsi:type="oa:LDC">LDCN=Palazzo Abatellis;</dcterms:spatial>
    <dcterms:isReferencedBy xsi:type="pico:Anchor">title=Scheda d'esempio; URL=https://example.org/catalogo/annunciata</dcterms:isReferencedBy>
  </pico:record></metadata>
</record>

<record>
  <header><identifier>oai:example.org:tempesta</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><pico:record>
    <dc:title xml:lang="it">La Tempesta</dc:title>
    <dc:title xml:lang="en">The Tempest</dc:title>
    <pico:author xsi:type="pico:ULAN">name=Giorgione; value=500028290</pico:author>
    <dcterms:created>sec. XVI, primo decennio</dcterms:created>
    <dc:description xml:lang="it">Un lampo illumina una città, dietro un giovane e una donna che allatta.</dc:description>
    <dc:description xml:lang="en">Lightning flashes over a town, behind a young man and a nursing woman.</dc:description>
    <dc:type xsi:type="dcterms:DCMIType">PhysicalObject</dc:type>
    <dc:type xml:lang="it" xsi:type="oa:OGT">OGTD=dipinto;</dc:type>
    <dc:subject xsi:type="pico:AAT">name=paintings (visual works); value=300033618</dc:subject>
    <dc:subject xsi:type="pico:AAT">name=Renaissance; value=300021140</dc:subject>
    <dc:subject xsi:type="pico:ICONCLASS">name=temporale; value=26E</dc:subject>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#dipinti</dc:subject>
    <pico:materialAndTechnique xml:lang="it">tempera e olio su tela</pico:materialAndTechnique>
    <dcterms:medium xsi:type="pico:AAT">name=tempera; value=300015062</dcterms:medium>
    <dcterms:medium xsi:type="pico:AAT">name=oil paint (paint); value=300015050</dcterms:medium>
    <dcterms:medium xsi:type="pico:AAT">name=canvas; value=300014078</dcterms:medium>
    <dcterms:spatial xsi:type="oa:PVC">PVCS=Italia;PVCR=Veneto;PVCP=VE;PVCC=Venezia;</dcterms:spatial>
    <dcterms:spatial xsi:type="oa:LDC">LDCN=Gallerie dell'Accademia;</dcterms:spatial>
    <dcterms:isReferencedBy xsi:type="pico:Anchor">title=Scheda d'esempio; URL=https://example.org/catalogo/tempesta</dcterms:isReferencedBy>
  </pico:record></metadata>
</record>

<record>
  <header><identifier>oai:example.org:assunta</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><pico:record>
    <dc:title xml:lang="it">Assunta</dc:title>
    <dc:title xml:lang="en">Assumption of the Virgin</dc:title>
    <pico:author xsi:type="oa:AUT">AUTN=Vecellio, Tiziano;AUTA=1488 ca./ 1576;</pico:author>
    <dcterms:created xsi:type="oa:DT">DTZ.DTZG=XVI;DTS.DTSI=1516;DTS.DTSF=1518;</dcterms:created>
    <dc:description xml:lang="it">La pala dell'altare maggiore dei Frari, alta quasi sette metri.</dc:description>
    <dc:description xml:lang="en">The high altarpiece of the Frari, nearly seven metres tall.</dc:description>
    <dc:type xsi:type="dcterms:DCMIType">PhysicalObject</dc:type>
    <dc:type xml:lang="it" xsi:type="oa:OGT">OGTD=dipinto;</dc:type>
    <dc:subject xsi:type="pico:AAT">name=altarpieces; value=300075940</dc:subject>
    <dc:subject xsi:type="pico:AAT">name=panel paintings (paintings by form); value=300033656</dc:subject>
    <dc:subject xsi:type="pico:AAT">name=Renaissance; value=300021140</dc:subject>
    <dc:subject xsi:type="pico:ICONCLASS">name=Assunzione della Vergine; value=73E77</dc:subject>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#dipinti</dc:subject>
    <pico:materialAndTechnique xml:lang="it">olio su tavola</pico:materialAndTechnique>
    <dcterms:medium xsi:type="pico:AAT">name=oil paint (paint); value=300015050</dcterms:medium>
    <dcterms:medium xsi:type="pico:AAT">name=panel; value=300014657</dcterms:medium>
    <dcterms:spatial xsi:type="oa:PVC">PVCS=Italia;PVCR=Veneto;PVCP=VE;PVCC=Venezia;</dcterms:spatial>
    <dcterms:spatial xsi:type="oa:LDC">LDCN=Basilica di Santa Maria Gloriosa dei Frari;</dcterms:spatial>
    <dcterms:isReferencedBy xsi:type="pico:Anchor">title=Scheda d'esempio; URL=https://example.org/catalogo/assunta</dcterms:isReferencedBy>
  </pico:record></metadata>
</record>

<record>
  <header><identifier>oai:example.org:perseo</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><pico:record>
    <dc:title xml:lang="it">Perseo con la testa di Medusa</dc:title>
    <dc:title xml:lang="en">Perseus with the Head of Medusa</dc:title>
    <pico:author xsi:type="pico:ULAN">name=Cellini, Benvenuto; value=500115352</pico:author>
    <pico:commissioner>Medici, Cosimo I de'</pico:commissioner>
    <dcterms:created xsi:type="oa:DT">DTZ.DTZG=XVI;DTS.DTSI=1545;DTS.DTSF=1554;</dcterms:created>
    <dc:description xml:lang="it">Cellini ne racconta la difficile fusione nella propria autobiografia.</dc:description>
    <dc:description xml:lang="en">Cellini tells of its difficult casting in his autobiography.</dc:description>
    <dc:type xsi:type="dcterms:DCMIType">PhysicalObject</dc:type>
    <dc:type xml:lang="it" xsi:type="oa:OGT">OGTD=scultura;</dc:type>
    <dc:subject xsi:type="pico:AAT">name=statues; value=300047600</dc:subject>
    <dc:subject xsi:type="pico:AAT">name=Mannerist (Renaissance-Baroque style); value=300021144</dc:subject>
    <dc:subject xsi:type="pico:ICONCLASS">name=Perseo e Medusa; value=94P33</dc:subject>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#sculture</dc:subject>
    <pico:materialAndTechnique xml:lang="it">bronzo</pico:materialAndTechnique>
    <dcterms:medium xsi:type="pico:AAT">name=bronze (metal); value=300010957</dcterms:medium>
    <dcterms:spatial xsi:type="oa:PVC">PVCS=Italia;PVCR=Toscana;PVCP=FI;PVCC=Firenze;</dcterms:spatial>
    <dcterms:spatial xsi:type="oa:LDC">LDCN=Loggia dei Lanzi;</dcterms:spatial>
    <dcterms:isReferencedBy xsi:type="pico:Anchor">title=Scheda d'esempio; URL=https://example.org/catalogo/perseo</dcterms:isReferencedBy>
  </pico:record></metadata>
</record>

<record>
  <header><identifier>oai:example.org:gattamelata</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><pico:record>
    <dc:title xml:lang="it">Monumento equestre al Gattamelata</dc:title>
    <dc:title xml:lang="en">Equestrian Statue of Gattamelata</dc:title>
    <pico:author xsi:type="pico:ULAN">name=Donatello; value=500026022</pico:author>
    <dcterms:created xsi:type="oa:DT">DTZ.DTZG=XV;DTS.DTSI=1445;DTS.DTSV=ca;DTS.DTSF=1453;DTS.DTSL=ca;</dcterms:created>
    <dc:description xml:lang="it">Il monumento al condottiero Erasmo da Narni.</dc:description>
    <dc:description xml:lang="en">The monument to the condottiere Erasmo da Narni.</dc:description>
    <dc:type xsi:type="dcterms:DCMIType">PhysicalObject</dc:type>
    <dc:type xml:lang="it" xsi:type="oa:OGT">OGTD=scultura;</dc:type>
    <dc:subject xsi:type="pico:AAT">name=equestrian statues; value=300047606</dc:subject>
    <dc:subject xsi:type="pico:AAT">name=Renaissance; value=300021140</dc:subject>
    <dc:subject xsi:type="pico:ICONCLASS">name=personaggi storici; value=61B2</dc:subject>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#sculture</dc:subject>
    <pico:materialAndTechnique xml:lang="it">bronzo</pico:materialAndTechnique>
    <dcterms:medium xsi:type="pico:AAT">name=bronze (metal); value=300010957</dcterms:medium>
    <dcterms:spatial xsi:type="oa:PVC">PVCS=Italia;PVCR=Veneto;PVCP=PD;PVCC=Padova;</dcterms:spatial>
    <dcterms:spatial xsi:type="oa:LDC">LDCN=Piazza del Santo;</dcterms:spatial>
    <dcterms:isReferencedBy xsi:type="pico:Anchor">title=Scheda d'esempio; URL=https://example.org/catalogo/gattamelata</dcterms:isReferencedBy>
  </pico:record></metadata>
</record>

<record>
  <header><identifier>oai:example.org:apollo-e-dafne</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><pico:record>
    <dc:title xml:lang="it">Apollo e Dafne</dc:title>
    <dc:title xml:lang="en">Apollo and Daphne</dc:title>
    <pico:author xsi:type="pico:ULAN">name=Bernini, Gian Lorenzo; value=500032022</pico:author>
    <pico:commissioner>Borghese, Scipione</pico:commissioner>
    <dcterms:created xsi:type="oa:DT">DTZ.DTZG=XVII;DTS.DTSI=1622;DTS.DTSF=1625;</dcterms:created>
    <dc:description xml:lang="it">La ninfa si trasforma in alloro nell'istante in cui il dio la raggiunge.</dc:description>
    <dc:description xml:lang="en">The nymph turns into a laurel at the moment the god reaches her.</dc:description>
    <dc:type xsi:type="dcterms:DCMIType">PhysicalObject</dc:type>
    <dc:type xml:lang="it" xsi:type="oa:OGT">OGTD=scultura;</dc:type>
    <dc:subject xsi:type="pico:AAT">name=sculpture (visual works); value=300047090</dc:subject>
    <dc:subject xsi:type="pico:AAT">name=Baroque; value=300021147</dc:subject>
    <dc:subject xsi:type="pico:ICONCLASS">name=Apollo e Dafne; value=97AA1</dc:subject>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#sculture</dc:subject>
    <pico:materialAndTechnique xml:lang="it">marmo</pico:materialAndTechnique>
    <dcterms:medium xsi:type="pico:AAT">name=marble (rock); value=300011443</dcterms:medium>
    <dcterms:spatial xsi:type="oa:PVC">PVCS=Italia;PVCR=Lazio;PVCP=RM;PVCC=Roma;</dcterms:spatial>
    <dcterms:spatial xsi:type="oa:LDC">LDCN=Galleria Borghese;</dcterms:spatial>
    <pico:isManagedBy>oai:example.org:galleria-borghese</pico:isManagedBy>
    <pico:isProducedBy>oai:example.org:bernini</pico:isProducedBy>
    <dcterms:isReferencedBy xsi:type="pico:Anchor">title=Scheda d'esempio; URL=https://example.org/catalogo/apollo-e-dafne</dcterms:isReferencedBy>
  </pico:record></metadata>
</record>

<record>
  <header><identifier>oai:example.org:david-bernini</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><pico:record>
    <dc:title xml:lang="it">David</dc:title>
    <dc:title xml:lang="en">David</dc:title>
    <pico:author xsi:type="oa:AUT">AUTN=Bernini, Gian Lorenzo;AUTA=1598/ 1680;</pico:author>
    <pico:commissioner>Borghese, Scipione</pico:commissioner>
    <dcterms:created xsi:type="oa:DT">DTZ.DTZG=XVII;DTS.DTSI=1623;DTS.DTSF=1624;</dcterms:created>
    <dc:description xml:lang="it">L'eroe è colto mentre carica la fionda.</dc:description>
    <dc:description xml:lang="en">The hero is caught as he winds up his sling.</dc:description>
    <dc:type xsi:type="dcterms:DCMIType">PhysicalObject</dc:type>
    <dc:type xml:lang="it" xsi:type="oa:OGT">OGTD=scultura;</dc:type>
    <dc:subject xsi:type="pico:AAT">name=statues; value=300047600</dc:subject>
    <dc:subject xsi:type="pico:AAT">name=Baroque; value=300021147</dc:subject>
    <dc:subject xsi:type="pico:ICONCLASS">name=Davide e Golia; value=71H14</dc:subject>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#sculture</dc:subject>
    <pico:materialAndTechnique xml:lang="it">marmo</pico:materialAndTechnique>
    <dcterms:medium xsi:type="pico:AAT">name=marble (rock); value=300011443</dcterms:medium>
    <dcterms:spatial xsi:type="oa:PVC">PVCS=Italia;PVCR=Lazio;PVCP=RM;PVCC=Roma;</dcterms:spatial>
    <dcterms:spatial xsi:type="oa:LDC">LDCN=Galleria Borghese;</dcterms:spatial>
    <pico:isManagedBy>oai:example.org:galleria-borghese</pico:isManagedBy>
    <dcterms:isReferencedBy xsi:type="pico:Anchor">title=Scheda d'esempio; URL=https://example.org/catalogo/david-bernini</dcterms:isReferencedBy>
  </pico:record></metadata>
</record>

<record>
  <header><identifier>oai:example.org:paolina-borghese</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><pico:record>
    <dc:title xml:lang="it">Paolina Borghese come Venere vincitrice</dc:title>
    <dc:title xml:lang="en">Pauline Bonaparte as Venus Victrix</dc:title>
    <pico:author xsi:type="pico:ULAN">name=Canova, Antonio; value=500115339</pico:author>
    <pico:commissioner>Borghese, Camillo</pico:commissioner>
    <dcterms:created xsi:type="oa:DT">DTZ.DTZG=XIX;DTS.DTSI=1804;DTS.DTSF=1808;</dcterms:created>
    <dc:description xml:lang="it">La sorella di Napoleone tiene in mano il pomo del giudizio di Paride.</dc:description>
    <dc:description xml:lang="en">Napoleon's sister holds the apple of the Judgement of Paris.</dc:description>
    <dc:type xsi:type="dcterms:DCMIType">PhysicalObject</dc:type>
    <dc:type xml:lang="it" xsi:type="oa:OGT">OGTD=scultura;</dc:type>
    <dc:subject xsi:type="pico:AAT">name=sculpture (visual works); value=300047090</dc:subject>
    <dc:subject xsi:type="pico:AAT">name=portraits; value=300015637</dc:subject>
    <dc:subject xsi:type="pico:AAT">name=Neoclassical; value=300021477</dc:subject>
    <dc:subject xsi:type="pico:ICONCLASS">name=Venere; value=92C4</dc:subject>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#sculture</dc:subject>
    <pico:materialAndTechnique xml:lang="it">marmo</pico:materialAndTechnique>
    <dcterms:medium xsi:type="pico:AAT">name=marble (rock); value=300011443</dcterms:medium>
    <dcterms:spatial xsi:type="oa:PVC">PVCS=Italia;PVCR=Lazio;PVCP=RM;PVCC=Roma;</dcterms:spatial>
    <dcterms:spatial xsi:type="oa:LDC">LDCN=Galleria Borghese;</dcterms:spatial>
    <pico:isManagedBy>oai:example.org:galleria-borghese</pico:isManagedBy>
    <dcterms:isReferencedBy xsi:type="pico:Anchor">title=Scheda d'esempio; URL=https://example.org/catalogo/paolina-borghese</dcterms:isReferencedBy>
  </pico:record></metadata>
</record>

<record>
  <header><identifier>oai:example.org:cristo-velato</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><pico:record>
    <dc:title xml:lang="it">Cristo velato</dc:title>
    <dc:title xml:lang="en">Veiled Christ</dc:title>
    <pico:author xsi:type="oa:AUT">AUTN=Sanmartino, Giuseppe;AUTA=1720/ 1793;</pico:author>
    <pico:commissioner>Sangro, Raimondo di</pico:commissioner>
    <dcterms:created xsi:type="oa:DT">DTZ.DTZG=XVIII;DTS.DTSI=1753;DTS.DTSF=1753;</dcterms:created>
    <dc:description xml:lang="it">Il corpo e il sudario trasparente sono scolpiti nello stesso blocco.</dc:description>
    <dc:description xml:lang="en">The body and its transparent shroud are carved from the same block.</dc:description>
    <dc:type xsi:type="dcterms:DCMIType">PhysicalObject</dc:type>
    <dc:type xml:lang="it" xsi:type="oa:OGT">OGTD=scultura;</dc:type>
    <dc:subject xsi:type="pico:AAT">name=sculpture (visual works); value=300047090</dc:subject>
    <dc:subject xsi:type="pico:AAT">name=Baroque; value=300021147</dc:subject>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#sculture</dc:subject>
    <pico:materialAndTechnique xml:lang="it">marmo</pico:materialAndTechnique>
    <dcterms:medium xsi:type="pico:AAT">name=marble (rock); value=300011443</dcterms:medium>
    <dcterms:spatial xsi:type="oa:PVC">PVCS=Italia;PVCR=Campania;PVCP=NA;PVCC=Napoli;</dcterms:spatial>
    <dcterms:spatial xsi:type="oa:LDC">LDCN=Cappella Sansevero;</dcterms:spatial>
    <dcterms:isReferencedBy xsi:type="pico:Anchor">title=Scheda d'esempio; URL=https://example.org/catalogo/cristo-velato</dcterms:isReferencedBy>
  </pico:record></metadata>
</record>

<record>
  <header><identifier>oai:example.org:il-bacio</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><pico:record>
    <dc:title xml:lang="it">Il bacio</dc:title>
    <dc:title xml:lang="en">The Kiss</dc:title>
    <pico:author xsi:type="oa:AUT">AUTN=Hayez, Francesco;AUTA=1791/ 1882;</pico:author>
    <pico:commissioner>Visconti di Saliceto, Alfonso Maria</pico:commissioner>
    <dcterms:created xsi:type="oa:DT">DTZ.DTZG=XIX;DTS.DTSI=1859;DTS.DTSF=1859;</dcterms:created>
    <dc:description xml:lang="it">Un addio in costume medievale, che divenne un simbolo del Risorgimento.</dc:description>
    <dc:description xml:lang="en">A farewell in medieval dress, which became a symbol of the Risorgimento.</dc:description>
    <dc:type xsi:type="dcterms:DCMIType">PhysicalObject</dc:type>
    <dc:type xml:lang="it" xsi:type="oa:OGT">OGTD=dipinto;</dc:type>
    <dc:subject xsi:type="pico:AAT">name=oil paintings (visual works); value=300033799</dc:subject>
    <dc:subject xsi:type="pico:AAT">name=Romantic (modern European styles); value=300172863</dc:subject>
    <dc:subject xsi:type="pico:ICONCLASS">name=coppia di amanti; value=33C23</dc:subject>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#dipinti</dc:subject>
    <pico:materialAndTechnique xml:lang="it">olio su tela</pico:materialAndTechnique>
    <dcterms:medium xsi:type="pico:AAT">name=oil paint (paint); value=300015050</dcterms:medium>
    <dcterms:medium xsi:type="pico:AAT">name=canvas; value=300014078</dcterms:medium>
    <dcterms:extent xsi:type="oa:MIS">MISU=cm;MISA=112;MISL=88;</dcterms:extent>
    <dcterms:spatial xsi:type="oa:PVC">PVCS=Italia;PVCR=Lombardia;PVCP=MI;PVCC=Milano;</dcterms:spatial>
    <dcterms:spatial xsi:type="oa:LDC">LDCN=Pinacoteca di Brera;</dcterms:spatial>
    <pico:isManagedBy>oai:example.org:brera</pico:isManagedBy>
    <dcterms:isReferencedBy xsi:type="pico:Anchor">title=Scheda d'esempio; URL=https://example.org/catalogo/il-bacio</dcterms:isReferencedBy>
  </pico:record></metadata>
</record>

<record>
  <header><identifier>oai:example.org:quarto-stato</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><pico:record>
    <dc:title xml:lang="it">Il Quarto Stato</dc:title>
    <dc:title xml:lang="en">The Fourth Estate</dc:title>
    <pico:author xsi:type="oa:AUT">AUTN=Pellizza da Volpedo, Giuseppe;AUTA=1868/ 1907;</pico:author>
    <dcterms:created xsi:type="oa:DT">DTZ.DTZG=XIX;DTS.DTSI=1898;DTS.DTSF=1902;</dcterms:created>
    <dc:description xml:lang="it">Una folla di braccianti in sciopero avanza verso la luce.</dc:description>
    <dc:description xml:lang="en">A crowd of striking farm workers walks towards the light.</dc:description>
    <dc:type xsi:type="dcterms:DCMIType">PhysicalObject</dc:type>
    <dc:type xml:lang="it" xsi:type="oa:OGT">OGTD=dipinto;</dc:type>
    <dc:subject xsi:type="pico:AAT">name=oil paintings (visual works); value=300033799</dc:subject>
    <dc:subject xsi:type="pico:AAT">name=Divisionist; value=300419440</dc:subject>
    <dc:subject xsi:type="pico:ICONCLASS">name=sciopero; value=44C41</dc:subject>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#dipinti</dc:subject>
    <pico:materialAndTechnique xml:lang="it">olio su tela</pico:materialAndTechnique>
    <dcterms:medium xsi:type="pico:AAT">name=oil paint (paint); value=300015050</dcterms:medium>
    <dcterms:medium xsi:type="pico:AAT">name=canvas; value=300014078</dcterms:medium>
    <dcterms:spatial xsi:type="oa:PVC">PVCS=Italia;PVCR=Lombardia;PVCP=MI;PVCC=Milano;</dcterms:spatial>
    <dcterms:spatial xsi:type="oa:LDC">LDCN=Galleria d'Arte Moderna;</dcterms:spatial>
    <dcterms:isReferencedBy xsi:type="pico:Anchor">title=Scheda d'esempio; URL=https://example.org/catalogo/quarto-stato</dcterms:isReferencedBy>
  </pico:record></metadata>
</record>

<record>
  <header><identifier>oai:example.org:forme-uniche</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><pico:record>
    <dc:title xml:lang="it">Forme uniche della continuità nello spazio</dc:title>
    <dc:title xml:lang="en">Unique Forms of Continuity in Space</dc:title>
    <pico:author xsi:type="pico:ULAN">name=Boccioni, Umberto; value=500012624</pico:author>
    <dcterms:created xsi:type="oa:DT">DTZ.DTZG=XX;DTS.DTSI=1913;DTS.DTSF=1913;</dcterms:created>
    <dc:description xml:lang="it">Una figura in marcia, modellata in gesso nel 1913. Compare sulla moneta italiana da venti centesimi.</dc:description>
    <dc:description xml:lang="en">A striding figure, modelled in plaster in 1913. It appears on the Italian twenty-cent coin.</dc:description>
    <dc:type xsi:type="dcterms:DCMIType">PhysicalObject</dc:type>
    <dc:type xml:lang="it" xsi:type="oa:OGT">OGTD=scultura;</dc:type>
    <dc:subject xsi:type="pico:AAT">name=sculpture (visual works); value=300047090</dc:subject>
    <dc:subject xsi:type="pico:AAT">name=Futurist; value=300021374</dc:subject>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#sculture</dc:subject>
    <pico:materialAndTechnique xml:lang="it">bronzo, fusione postuma</pico:materialAndTechnique>
    <dcterms:medium xsi:type="pico:AAT">name=bronze (metal); value=300010957</dcterms:medium>
    <dcterms:spatial xsi:type="oa:PVC">PVCS=Italia;PVCR=Lombardia;PVCP=MI;PVCC=Milano;</dcterms:spatial>
    <dcterms:spatial xsi:type="oa:LDC">LDCN=Museo del Novecento;</dcterms:spatial>
    <dcterms:isReferencedBy xsi:type="pico:Anchor">title=Scheda d'esempio; URL=https://example.org/catalogo/forme-uniche</dcterms:isReferencedBy>
  </pico:record></metadata>
</record>

<record>
  <header><identifier>oai:example.org:bronzi-di-riace</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><pico:record>
    <dc:title xml:lang="it">Bronzi di Riace</dc:title>
    <dc:title xml:lang="en">Riace Bronzes</dc:title>
    <pico:author xsi:type="oa:ATB">ATBD=ambito greco;</pico:author>
    <dcterms:created>V sec. a.C.</dcterms:created>
    <dc:description xml:lang="it">Due statue di guerrieri, trovate nel mare di Riace nel 1972.</dc:description>
    <dc:description xml:lang="en">Two statues of warriors, found in the sea off Riace in 1972.</dc:description>
    <dc:type xsi:type="dcterms:DCMIType">PhysicalObject</dc:type>
    <dc:type xml:lang="it" xsi:type="oa:OGT">OGTD=statua;</dc:type>
    <dc:subject xsi:type="pico:AAT">name=statues; value=300047600</dc:subject>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#reperti_archeologici</dc:subject>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#sculture</dc:subject>
    <pico:materialAndTechnique xml:lang="it">bronzo</pico:materialAndTechnique>
    <dcterms:medium xsi:type="pico:AAT">name=bronze (metal); value=300010957</dcterms:medium>
    <dcterms:spatial xsi:type="oa:PVC">PVCS=Italia;PVCR=Calabria;PVCP=RC;PVCC=Reggio di Calabria;</dcterms:spatial>
    <dcterms:spatial xsi:type="oa:LDC">LDCN=Museo Archeologico Nazionale di Reggio Calabria;</dcterms:spatial>
    <dcterms:isReferencedBy xsi:type="pico:Anchor">title=Scheda d'esempio; URL=https://example.org/catalogo/bronzi-di-riace</dcterms:isReferencedBy>
  </pico:record></metadata>
</record>

<record>
  <header><identifier>oai:example.org:sarcofago-degli-sposi</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><pico:record>
    <dc:title xml:lang="it">Sarcofago degli Sposi</dc:title>
    <dc:title xml:lang="en">Sarcophagus of the Spouses</dc:title>
    <pico:author xsi:type="oa:ATB">ATBD=ambito etrusco;</pico:author>
    <dcterms:created xsi:type="dcterms:Period">start=530; end=520</dcterms:created>
    <dc:description xml:lang="it">Una coppia distesa a banchetto, dalla necropoli della Banditaccia a Cerveteri.</dc:description>
    <dc:description xml:lang="en">A couple reclining at a banquet, from the Banditaccia necropolis at Cerveteri.</dc:description>
    <dc:type xsi:type="dcterms:DCMIType">PhysicalObject</dc:type>
    <dc:type xml:lang="it" xsi:type="oa:OGT">OGTD=sarcofago;</dc:type>
    <dc:subject xsi:type="pico:AAT">name=sarcophagi (coffins); value=300005947</dc:subject>
    <dc:subject xsi:type="pico:AAT">name=Etruscan (culture or style); value=300020471</dc:subject>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#reperti_archeologici</dc:subject>
    <pico:materialAndTechnique xml:lang="it">terracotta</pico:materialAndTechnique>
    <dcterms:medium xsi:type="pico:AAT">name=terracotta (clay material); value=300010669</dcterms:medium>
    <dcterms:spatial xsi:type="oa:PVC">PVCS=Italia;PVCR=Lazio;PVCP=RM;PVCC=Roma;</dcterms:spatial>
    <dcterms:spatial xsi:type="oa:LDC">LDCN=Museo Nazionale Etrusco di Villa Giulia;</dcterms:spatial>
    <dcterms:isReferencedBy xsi:type="pico:Anchor">title=Scheda d'esempio; URL=https://example.org/catalogo/sarcofago-degli-sposi</dcterms:isReferencedBy>
  </pico:record></metadata>
</record>

<record>
  <header><identifier>oai:example.org:mosaico-di-alessandro</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><pico:record>
    <dc:title xml:lang="it">Mosaico di Alessandro</dc:title>
    <dc:title xml:lang="en">Alexander Mosaic</dc:title>
    <pico:author xsi:type="oa:ATB">ATBD=ambito ellenistico;</pico:author>
    <dcterms:created>fine II sec. a.C.</dcterms:created>
    <dc:description xml:lang="it">Alessandro Magno affronta Dario III. Proviene dalla Casa del Fauno di Pompei.</dc:description>
    <dc:description xml:lang="en">Alexander the Great faces Darius III. It comes from the House of the Faun at Pompeii.</dc:description>
    <dc:type xsi:type="dcterms:DCMIType">PhysicalObject</dc:type>
    <dc:type xml:lang="it" xsi:type="oa:OGT">OGTD=mosaico;</dc:type>
    <dc:subject xsi:type="pico:AAT">name=mosaics (visual works); value=300015342</dc:subject>
    <dc:subject xsi:type="pico:ICONCLASS">name=personaggi storici; value=61B2</dc:subject>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#reperti_archeologici</dc:subject>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#mosaici</dc:subject>
    <pico:materialAndTechnique xml:lang="it">mosaico pavimentale</pico:materialAndTechnique>
    <dcterms:spatial xsi:type="oa:PVC">PVCS=Italia;PVCR=Campania;PVCP=NA;PVCC=Napoli;</dcterms:spatial>
    <dcterms:spatial xsi:type="oa:LDC">LDCN=Museo Archeologico Nazionale;</dcterms:spatial>
    <pico:isManagedBy>oai:example.org:mann</pico:isManagedBy>
    <dcterms:isReferencedBy xsi:type="pico:Anchor">title=Scheda d'esempio; URL=https://example.org/catalogo/mosaico-di-alessandro</dcterms:isReferencedBy>
  </pico:record></metadata>
</record>

<record>
  <header><identifier>oai:example.org:cannocchiale</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><pico:record>
    <dc:title xml:lang="it">Cannocchiale di Galileo</dc:title>
    <dc:title xml:lang="en">Galileo's telescope</dc:title>
    <pico:author xsi:type="oa:AUT">AUTN=Galilei, Galileo;AUTA=1564/ 1642;</pico:author>
    <dcterms:created xsi:type="oa:DT">DTZ.DTZG=XVII;DTS.DTSI=1609;DTS.DTSV=ca;DTS.DTSF=1610;DTS.DTSL=ca;</dcterms:created>
    <dc:description xml:lang="it">Uno dei due cannocchiali di Galileo che si sono conservati.</dc:description>
    <dc:description xml:lang="en">One of the two telescopes of Galileo's that survive.</dc:description>
    <dc:type xsi:type="dcterms:DCMIType">PhysicalObject</dc:type>
    <dc:type xml:lang="it" xsi:type="oa:OGT">OGTD=cannocchiale;</dc:type>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#strumenti_scientifici</dc:subject>
    <pico:materialAndTechnique xml:lang="it">legno, pelle e vetro</pico:materialAndTechnique>
    <dcterms:medium xsi:type="pico:AAT">name=wood (plant material); value=300011914</dcterms:medium>
    <dcterms:spatial xsi:type="oa:PVC">PVCS=Italia;PVCR=Toscana;PVCP=FI;PVCC=Firenze;</dcterms:spatial>
    <dcterms:spatial xsi:type="oa:LDC">LDCN=Museo Galileo;</dcterms:spatial>
    <pico:isManagedBy>oai:example.org:museo-galileo</pico:isManagedBy>
    <pico:isProducedBy>oai:example.org:galileo</pico:isProducedBy>
    <dcterms:isReferencedBy xsi:type="pico:Anchor">title=Scheda d'esempio; URL=https://example.org/catalogo/cannocchiale</dcterms:isReferencedBy>
  </pico:record></metadata>
</record>

<record>
  <header><identifier>oai:example.org:violino-cremonese</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><pico:record>
    <dc:title xml:lang="it">Violino «Il Cremonese»</dc:title>
    <dc:title xml:lang="en">The "Cremonese" violin</dc:title>
    <pico:author xsi:type="oa:AUT">AUTN=Stradivari, Antonio;AUTA=1644 ca./ 1737;</pico:author>
    <dcterms:created xsi:type="oa:DT">DTZ.DTZG=XVIII;DTS.DTSI=1715;DTS.DTSF=1715;</dcterms:created>
    <dc:description xml:lang="it">Appartenne al violinista Joseph Joachim, e tornò a Cremona nel 1961.</dc:description>
    <dc:description xml:lang="en">It belonged to the violinist Joseph Joachim, and came back to Cremona in 1961.</dc:description>
    <dc:type xsi:type="dcterms:DCMIType">PhysicalObject</dc:type>
    <dc:type xml:lang="it" xsi:type="oa:OGT">OGTD=violino;</dc:type>
    <dc:subject xsi:type="pico:AAT">name=violins; value=300042215</dc:subject>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#strumenti_musicali</dc:subject>
    <pico:materialAndTechnique xml:lang="it">abete e acero</pico:materialAndTechnique>
    <dcterms:medium xsi:type="pico:AAT">name=wood (plant material); value=300011914</dcterms:medium>
    <dcterms:spatial xsi:type="oa:PVC">PVCS=Italia;PVCR=Lombardia;PVCP=CR;PVCC=Cremona;</dcterms:spatial>
    <dcterms:spatial xsi:type="oa:LDC">LDCN=Museo del Violino;</dcterms:spatial>
    <dcterms:isReferencedBy xsi:type="pico:Anchor">title=Scheda d'esempio; URL=https://example.org/catalogo/violino-cremonese</dcterms:isReferencedBy>
  </pico:record></metadata>
</record>

</ListRecords>
</OAI-PMH>
