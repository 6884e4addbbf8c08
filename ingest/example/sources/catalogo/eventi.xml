<?xml version="1.0" encoding="UTF-8"?>
<!-- Events, in PICO. Illustrative: written for Ordito, not by any institution. -->
<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/"
  xmlns:dc="http://purl.org/dc/elements/1.1/"
  xmlns:dcterms="http://purl.org/dc/terms/"
  xmlns:pico="http://purl.org/pico/1.0/"
  xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
<responseDate>2026-01-05T10:00:00Z</responseDate>
<request verb="ListRecords" metadataPrefix="pico">https://example.org/catalogo/oai</request>
<ListRecords>

<record>
  <header><identifier>oai:example.org:biennale-1895</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><pico:record>
    <dc:title xml:lang="it">Prima Esposizione internazionale d'arte di Venezia</dc:title>
    <dc:title xml:lang="en">First International Art Exhibition of Venice</dc:title>
    <dc:type xsi:type="dcterms:DCMIType">Event</dc:type>
    <dc:description xml:lang="it">La prima Biennale, inaugurata ai Giardini il 30 aprile 1895.</dc:description>
    <dc:description xml:lang="en">The first Biennale, opened in the Giardini on 30 April 1895.</dc:description>
    <dc:date xsi:type="dcterms:W3CDTF">1895</dc:date>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#mostre_rassegne</dc:subject>
    <dcterms:spatial xsi:type="pico:ISTAT">name=Venezia; code=05027042</dcterms:spatial>
    <pico:isPromotedBy>oai:example.org:biennale</pico:isPromotedBy>
    <dcterms:isReferencedBy xsi:type="pico:Anchor">title=Scheda d'esempio; URL=https://example.org/catalogo/biennale-1895</dcterms:isReferencedBy>
  </pico:record></metadata>
</record>

<record>
  <header><identifier>oai:example.org:mostra-del-cinema-1932</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><pico:record>
    <dc:title xml:lang="it">Prima Mostra del cinema di Venezia</dc:title>
    <dc:title xml:lang="en">First Venice Film Festival</dc:title>
    <dc:type xsi:type="dcterms:DCMIType">Event</dc:type>
    <dc:description xml:lang="it">Le proiezioni si tennero sulla terrazza dell'Hotel Excelsior, al Lido.</dc:description>
    <dc:description xml:lang="en">The films were shown on the terrace of the Hotel Excelsior, on the Lido.</dc:description>
    <dc:date xsi:type="dcterms:Period">start=1932-08-06; end=1932-08-21</dc:date>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#festival</dc:subject>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#cinema</dc:subject>
    <dcterms:spatial xsi:type="pico:ISTAT">name=Venezia; code=05027042</dcterms:spatial>
    <pico:isPromotedBy>oai:example.org:biennale</pico:isPromotedBy>
    <dcterms:isReferencedBy xsi:type="pico:Anchor">title=Scheda d'esempio; URL=https://example.org/catalogo/mostra-del-cinema-1932</dcterms:isReferencedBy>
  </pico:record></metadata>
</record>

<record>
  <header><identifier>oai:example.org:mostra-caravaggio-1951</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><pico:record>
    <dc:title xml:lang="it">Mostra del Caravaggio e dei caravaggeschi</dc:title>
    <dc:title xml:lang="en">Exhibition of Caravaggio and his followers</dc:title>
    <dc:type xsi:type="dcterms:DCMIType">Event</dc:type>
    <dc:description xml:lang="it">La mostra di Palazzo Reale che fece conoscere il pittore al grande pubblico.</dc:description>
    <dc:description xml:lang="en">The exhibition at Palazzo Reale that brought the painter to a wide public.</dc:description>
    <dc:date xsi:type="dcterms:W3CDTF">1951</dc:date>
    <pico:editor>Longhi, Roberto</pico:editor>
    <dc:subject xsi:type="pico:ULAN">name=Caravaggio, Michelangelo Merisi da; value=500115312</dc:subject>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#mostre_rassegne</dc:subject>
    <dcterms:spatial xsi:type="pico:ISTAT">name=Milano; code=03015146</dcterms:spatial>
    <dcterms:isReferencedBy xsi:type="pico:Anchor">title=Scheda d'esempio; URL=https://example.org/catalogo/mostra-caravaggio-1951</dcterms:isReferencedBy>
  </pico:record></metadata>
</record>

<record>
  <header><identifier>oai:example.org:referendum-1946</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><pico:record>
    <dc:title xml:lang="it">Referendum istituzionale del 1946</dc:title>
    <dc:title xml:lang="en">The institutional referendum of 1946</dc:title>
    <dc:type xsi:type="dcterms:DCMIType">Event</dc:type>
    <dc:description xml:lang="it">Gli italiani e le italiane scelsero la repubblica ed elessero l'Assemblea Costituente.</dc:description>
    <dc:description xml:lang="en">Italian men and women chose the republic and elected the Constituent Assembly.</dc:description>
    <dc:date xsi:type="dcterms:Period">start=1946-06-02; end=1946-06-03</dc:date>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#eventi</dc:subject>
    <dc:subject xsi:type="dcterms:URI">http://eurovoc.europa.eu/2966</dc:subject>
    <dc:subject xsi:type="dcterms:URI">http://eurovoc.europa.eu/3413</dc:subject>
    <dcterms:spatial>Italia</dcterms:spatial>
    <dcterms:isReferencedBy xsi:type="pico:Anchor">title=Scheda d'esempio; URL=https://example.org/catalogo/referendum-1946</dcterms:isReferencedBy>
  </pico:record></metadata>
</record>

<record>
  <header><identifier>oai:example.org:trattati-di-roma</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><pico:record>
    <dc:title xml:lang="it">Firma dei Trattati di Roma</dc:title>
    <dc:title xml:lang="en">Signing of the Treaties of Rome</dc:title>
    <dc:type xsi:type="dcterms:DCMIType">Event</dc:type>
    <dc:description xml:lang="it">Sei paesi istituirono in Campidoglio la Comunità economica europea e l'Euratom.</dc:description>
    <dc:description xml:lang="en">On the Capitoline Hill, six countries founded the European Economic Community and Euratom.</dc:description>
    <dc:date xsi:type="dcterms:W3CDTF">1957-03-25</dc:date>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#eventi</dc:subject>
    <dc:subject xsi:type="dcterms:URI">http://eurovoc.europa.eu/4481</dc:subject>
    <dc:subject xsi:type="dcterms:URI">http://eurovoc.europa.eu/4061</dc:subject>
    <dcterms:spatial xsi:type="pico:ISTAT">name=Roma; code=12058091</dcterms:spatial>
    <dcterms:isReferencedBy xsi:type="pico:Anchor">title=Scheda d'esempio; URL=https://example.org/catalogo/trattati-di-roma</dcterms:isReferencedBy>
  </pico:record></metadata>
</record>

<record>
  <header><identifier>oai:example.org:olimpiadi-1960</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><pico:record>
    <dc:title xml:lang="it">Giochi della XVII Olimpiade</dc:title>
    <dc:title xml:lang="en">Games of the XVII Olympiad</dc:title>
    <dc:type xsi:type="dcterms:DCMIType">Event</dc:type>
    <dc:description xml:lang="it">Abebe Bikila vinse scalzo la maratona, con arrivo all'Arco di Costantino.</dc:description>
    <dc:description xml:lang="en">Abebe Bikila won the marathon barefoot, finishing at the Arch of Constantine.</dc:description>
    <dc:date xsi:type="dcterms:Period">start=1960-08-25; end=1960-09-11</dc:date>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#eventi</dc:subject>
    <dc:subject xsi:type="dcterms:URI">http://eurovoc.europa.eu/1530</dc:subject>
    <dcterms:spatial xsi:type="pico:ISTAT">name=Roma; code=12058091</dcterms:spatial>
    <dcterms:isReferencedBy xsi:type="pico:Anchor">title=Scheda d'esempio; URL=https://example.org/catalogo/olimpiadi-1960</dcterms:isReferencedBy>
  </pico:record></metadata>
</record>

</ListRecords>
</OAI-PMH>
