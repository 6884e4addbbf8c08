<?xml version="1.0" encoding="UTF-8"?>
<!-- People, in PICO. Illustrative: written for Ordito, not by any institution. -->
<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/"
  xmlns:dc="http://purl.org/dc/elements/1.1/"
  xmlns:dcterms="http://purl.org/dc/terms/"
  xmlns:pico="http://purl.org/pico/1.0/"
  xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
<responseDate>2026-01-05T10:00:00Z</responseDate>
<request verb="ListRecords" metadataPrefix="pico">https://example.org/catalogo/oai</request>
<ListRecords>

<record>
  <header><identifier>oai:example.org:dante</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><pico:record>
    <dc:title>Dante Alighieri</dc:title>
    <dc:type xsi:type="pico:PICOType">PhysicalPerson</dc:type>
    <dc:description xml:lang="it">Poeta, autore della Commedia.</dc:description>
    <dc:description xml:lang="en">Poet, author of the Divine Comedy.</dc:description>
    <pico:dateOfBirth>1265</pico:dateOfBirth>
    <pico:placeOfBirth xsi:type="pico:ISTAT">name=Firenze; code=048017</pico:placeOfBirth>
    <pico:dateOfDeath>1321</pico:dateOfDeath>
    <pico:placeOfDeath xsi:type="pico:ISTAT">name=Ravenna; code=039014</pico:placeOfDeath>
    <dc:subject xsi:type="pico:ULAN">name=Dante Alighieri; value=500265888</dc:subject>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#poeti</dc:subject>
    <dcterms:isReferencedBy xsi:type="pico:Anchor">title=Scheda d'esempio; URL=https://example.org/catalogo/dante</dcterms:isReferencedBy>
  </pico:record></metadata>
</record>

<record>
  <header><identifier>oai:example.org:giotto</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><pico:record>
    <dc:title>Giotto</dc:title>
    <dcterms:alternative>Giotto di Bondone</dcterms:alternative>
    <dc:type xsi:type="pico:PICOType">PhysicalPerson</dc:type>
    <dc:description xml:lang="it">Pittore e architetto, attivo ad Assisi, Padova e Firenze.</dc:description>
    <dc:description xml:lang="en">Painter and architect, who worked in Assisi, Padua and Florence.</dc:description>
    <pico:dateOfBirth>1267?</pico:dateOfBirth>
    <pico:dateOfDeath>1337-01-08</pico:dateOfDeath>
    <pico:placeOfDeath xsi:type="pico:ISTAT">name=Firenze; code=048017</pico:placeOfDeath>
    <dc:subject xsi:type="pico:ULAN">name=Giotto; value=500010766</dc:subject>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#pittori</dc:subject>
    <dcterms:isReferencedBy xsi:type="pico:Anchor">title=Scheda d'esempio; URL=https://example.org/catalogo/giotto</dcterms:isReferencedBy>
  </pico:record></metadata>
</record>

<record>
  <header><identifier>oai:example.org:leonardo</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><pico:record>
    <dc:title>Leonardo da Vinci</dc:title>
    <dc:type xsi:type="pico:PICOType">PhysicalPerson</dc:type>
    <dc:description xml:lang="it">Pittore, ingegnere e studioso della natura.</dc:description>
    <dc:description xml:lang="en">Painter, engineer and student of nature.</dc:description>
    <pico:dateOfBirth>1452-04-15</pico:dateOfBirth>
    <pico:placeOfBirth xsi:type="pico:ISTAT">name=Vinci; code=048050</pico:placeOfBirth>
    <pico:dateOfDeath>1519-05-02</pico:dateOfDeath>
    <pico:placeOfDeath>Amboise, Francia</pico:placeOfDeath>
    <dc:subject xsi:type="pico:ULAN">name=Leonardo da Vinci; value=500010879</dc:subject>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#pittori</dc:subject>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#scienziati</dc:subject>
    <dcterms:isReferencedBy xsi:type="pico:Anchor">title=Scheda d'esempio; URL=https://example.org/catalogo/leonardo</dcterms:isReferencedBy>
  </pico:record></metadata>
</record>

<record>
  <header><identifier>oai:example.org:michelangelo</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><pico:record>
    <dc:title>Michelangelo Buonarroti</dc:title>
    <dc:type xsi:type="pico:PICOType">PhysicalPerson</dc:type>
    <dc:description xml:lang="it">Scultore, pittore, architetto e poeta.</dc:description>
    <dc:description xml:lang="en">Sculptor, painter, architect and poet.</dc:description>
    <pico:dateOfBirth>1475-03-06</pico:dateOfBirth>
    <pico:placeOfBirth xsi:type="pico:ISTAT">name=Caprese Michelangelo; code=051007</pico:placeOfBirth>
    <pico:dateOfDeath>1564-02-18</pico:dateOfDeath>
    <pico:placeOfDeath xsi:type="pico:ISTAT">name=Roma; code=058091</pico:placeOfDeath>
    <dc:subject xsi:type="pico:ULAN">name=Michelangelo; value=500010654</dc:subject>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#scultori</dc:subject>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#pittori</dc:subject>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#architetti</dc:subject>
    <dcterms:isReferencedBy xsi:type="pico:Anchor">title=Scheda d'esempio; URL=https://example.org/catalogo/michelangelo</dcterms:isReferencedBy>
  </pico:record></metadata>
</record>

<record>
  <header><identifier>oai:example.org:raffaello</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><pico:record>
    <dc:title>Raffaello Sanzio</dc:title>
    <dcterms:alternative>Raphael</dcterms:alternative>
    <dc:type xsi:type="pico:PICOType">PhysicalPerson</dc:type>
    <dc:description xml:lang="it">Pittore e architetto, sepolto nel Pantheon.</dc:description>
    <dc:description xml:lang="en">Painter and architect, buried in the Pantheon.</dc:description>
    <pico:dateOfBirth>1483</pico:dateOfBirth>
    <pico:placeOfBirth xsi:type="pico:ISTAT">name=Urbino; code=041067</pico:placeOfBirth>
    <pico:dateOfDeath>1520-04-06</pico:dateOfDeath>
    <pico:placeOfDeath xsi:type="pico:ISTAT">name=Roma; code=058091</pico:placeOfDeath>
    <dc:subject xsi:type="pico:ULAN">name=Raphael; value=500023578</dc:subject>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#pittori</dc:subject>
    <dcterms:isReferencedBy xsi:type="pico:Anchor">title=Scheda d'esempio; URL=https://example.org/catalogo/raffaello</dcterms:isReferencedBy>
  </pico:record></metadata>
</record>

<record>
  <header><identifier>oai:example.org:galileo</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><pico:record>
    <dc:title>Galileo Galilei</dc:title>
    <dc:type xsi:type="pico:PICOType">PhysicalPerson</dc:type>
    <dc:description xml:lang="it">Fisico e astronomo, scoprì i quattro maggiori satelliti di Giove.</dc:description>
    <dc:description xml:lang="en">Physicist and astronomer, who discovered the four largest moons of Jupiter.</dc:description>
    <pico:dateOfBirth>1564-02-15</pico:dateOfBirth>
    <pico:placeOfBirth xsi:type="pico:ISTAT">name=Pisa; code=050026</pico:placeOfBirth>
    <pico:dateOfDeath>1642-01-08</pico:dateOfDeath>
    <pico:placeOfDeath xsi:type="pico:ISTAT">name=Firenze; code=048017</pico:placeOfDeath>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#scienziati</dc:subject>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#astronomia_e_astrofisica</dc:subject>
    <dcterms:isReferencedBy xsi:type="pico:Anchor">title=Scheda d'esempio; URL=https://example.org/catalogo/galileo</dcterms:isReferencedBy>
  </pico:record></metadata>
</record>

<record>
  <header><identifier>oai:example.org:caravaggio</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><pico:record>
    <dc:title>Caravaggio</dc:title>
    <dcterms:alternative>Michelangelo Merisi</dcterms:alternative>
    <dc:type xsi:type="pico:PICOType">PhysicalPerson</dc:type>
    <dc:description xml:lang="it">Pittore, attivo a Roma, a Napoli, a Malta e in Sicilia. Morì a Porto Ercole.</dc:description>
    <dc:description xml:lang="en">Painter, who worked in Rome, Naples, Malta and Sicily. He died at Porto Ercole.</dc:description>
    <pico:dateOfBirth>1571</pico:dateOfBirth>
    <pico:placeOfBirth xsi:type="pico:ISTAT">name=Milano; code=015146</pico:placeOfBirth>
    <pico:dateOfDeath>1610-07-18</pico:dateOfDeath>
    <pico:placeOfDeath xsi:type="pico:ISTAT">name=Monte Argentario; code=053016</pico:placeOfDeath>
    <dc:subject xsi:type="pico:ULAN">name=Caravaggio, Michelangelo Merisi da; value=500115312</dc:subject>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#pittori</dc:subject>
    <dcterms:isReferencedBy xsi:type="pico:Anchor">title=Scheda d'esempio; URL=https://example.org/catalogo/caravaggio</dcterms:isReferencedBy>
  </pico:record></metadata>
</record>

<record>
  <header><identifier>oai:example.org:artemisia-gentileschi</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><pico:record>
    <dc:title>Artemisia Gentileschi</dc:title>
    <dc:type xsi:type="pico:PICOType">PhysicalPerson</dc:type>
    <dc:description xml:lang="it">Pittrice, prima donna ammessa all'Accademia del Disegno di Firenze.</dc:description>
    <dc:description xml:lang="en">Painter, the first woman admitted to the Accademia del Disegno in Florence.</dc:description>
    <pico:dateOfBirth>1593-07-08</pico:dateOfBirth>
    <pico:placeOfBirth xsi:type="pico:ISTAT">name=Roma; code=058091</pico:placeOfBirth>
    <pico:dateOfDeath>1654?</pico:dateOfDeath>
    <pico:placeOfDeath xsi:type="pico:ISTAT">name=Napoli; code=063049</pico:placeOfDeath>
    <dc:subject xsi:type="pico:ULAN">name=Gentileschi, Artemisia; value=500011658</dc:subject>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#pittori</dc:subject>
    <dcterms:isReferencedBy xsi:type="pico:Anchor">title=Scheda d'esempio; URL=https://example.org/catalogo/artemisia-gentileschi</dcterms:isReferencedBy>
  </pico:record></metadata>
</record>

<record>
  <header><identifier>oai:example.org:bernini</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><pico:record>
    <dc:title>Gian Lorenzo Bernini</dc:title>
    <dc:type xsi:type="pico:PICOType">PhysicalPerson</dc:type>
    <dc:description xml:lang="it">Scultore e architetto della Roma barocca.</dc:description>
    <dc:description xml:lang="en">Sculptor and architect of Baroque Rome.</dc:description>
    <pico:dateOfBirth>1598-12-07</pico:dateOfBirth>
    <pico:placeOfBirth xsi:type="pico:ISTAT">name=Napoli; code=063049</pico:placeOfBirth>
    <pico:dateOfDeath>1680-11-28</pico:dateOfDeath>
    <pico:placeOfDeath xsi:type="pico:ISTAT">name=Roma; code=058091</pico:placeOfDeath>
    <dc:subject xsi:type="pico:ULAN">name=Bernini, Gian Lorenzo; value=500032022</dc:subject>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#scultori</dc:subject>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#architetti</dc:subject>
    <dcterms:isReferencedBy xsi:type="pico:Anchor">title=Scheda d'esempio; URL=https://example.org/catalogo/bernini</dcterms:isReferencedBy>
  </pico:record></metadata>
</record>

<record>
  <header><identifier>oai:example.org:verdi</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><pico:record>
    <dc:title>Giuseppe Verdi</dc:title>
    <dc:type xsi:type="pico:PICOType">PhysicalPerson</dc:type>
    <dc:description xml:lang="it">Compositore di opere, dal Nabucco al Falstaff.</dc:description>
    <dc:description xml:lang="en">Composer of operas, from Nabucco to Falstaff.</dc:description>
    <pico:dateOfBirth>1813</pico:dateOfBirth>
    <pico:placeOfBirth xsi:type="pico:ISTAT">name=Busseto; code=034007</pico:placeOfBirth>
    <pico:dateOfDeath>1901-01-27</pico:dateOfDeath>
    <pico:placeOfDeath xsi:type="pico:ISTAT">name=Milano; code=015146</pico:placeOfDeath>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#compositori</dc:subject>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#musica_lirica</dc:subject>
    <dcterms:isReferencedBy xsi:type="pico:Anchor">title=Scheda d'esempio; URL=https://example.org/catalogo/verdi</dcterms:isReferencedBy>
  </pico:record></metadata>
</record>

<record>
  <header><identifier>oai:example.org:montessori</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><pico:record>
    <dc:title>Maria Montessori</dc:title>
    <dc:type xsi:type="pico:PICOType">PhysicalPerson</dc:type>
    <dc:description xml:lang="it">Medica e pedagogista, aprì la prima Casa dei Bambini a Roma nel 1907.</dc:description>
    <dc:description xml:lang="en">Physician and educator, who opened the first Casa dei Bambini in Rome in 1907.</dc:description>
    <pico:dateOfBirth>1870-08-31</pico:dateOfBirth>
    <pico:placeOfBirth xsi:type="pico:ISTAT">name=Chiaravalle; code=042014</pico:placeOfBirth>
    <pico:dateOfDeath>1952-05-06</pico:dateOfDeath>
    <pico:placeOfDeath>Noordwijk, Paesi Bassi</pico:placeOfDeath>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#scienziati</dc:subject>
    <dcterms:isReferencedBy xsi:type="pico:Anchor">title=Scheda d'esempio; URL=https://example.org/catalogo/montessori</dcterms:isReferencedBy>
  </pico:record></metadata>
</record>

<record>
  <header><identifier>oai:example.org:deledda</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><pico:record>
    <dc:title>Grazia Deledda</dc:title>
    <dc:type xsi:type="pico:PICOType">PhysicalPerson</dc:type>
    <dc:description xml:lang="it">Scrittrice, premio Nobel per la letteratura del 1926.</dc:description>
    <dc:description xml:lang="en">Novelist, awarded the Nobel Prize in Literature for 1926.</dc:description>
    <pico:dateOfBirth>1871</pico:dateOfBirth>
    <pico:placeOfBirth xsi:type="pico:ISTAT">name=Nuoro; code=091051</pico:placeOfBirth>
    <pico:dateOfDeath>1936-08-15</pico:dateOfDeath>
    <pico:placeOfDeath xsi:type="pico:ISTAT">name=Roma; code=058091</pico:placeOfDeath>
    <dc:subject xsi:type="pico:Thesaurus">http://culturaitalia.it/pico/thesaurus/4.1#scrittori</dc:subject>
    <dcterms:isReferencedBy xsi:type="pico:Anchor">title=Scheda d'esempio; URL=https://example.org/catalogo/deledda</dcterms:isReferencedBy>
  </pico:record></metadata>
</record>

</ListRecords>
</OAI-PMH>
