<?xml version="1.0" encoding="UTF-8"?>
<!-- Works as an English-speaking provider describes them, in simple Dublin Core. Illustrative: written for Ordito, not by any institution. -->
<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/"
  xmlns:dc="http://purl.org/dc/elements/1.1/"
  xmlns:oai_dc="http://www.openarchives.org/OAI/2.0/oai_dc/">
<responseDate>2026-01-05T10:00:00Z</responseDate>
<request verb="ListRecords" metadataPrefix="oai_dc">https://example.org/survey/oai</request>
<ListRecords>

<record>
  <header><identifier>oai:example.org:mona-lisa</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><oai_dc:dc>
    <dc:title xml:lang="en">Mona Lisa</dc:title>
    <dc:title xml:lang="it">La Gioconda</dc:title>
    <dc:creator>Leonardo da Vinci (Italian, 1452-1519)</dc:creator>
    <dc:date>ca. 1503–19</dc:date>
    <dc:type>Physical Object</dc:type>
    <dc:type>painting</dc:type>
    <dc:subject>portraits; Renaissance</dc:subject>
    <dc:format>oil</dc:format>
    <dc:format>panel</dc:format>
    <dc:coverage>France</dc:coverage>
    <dc:description xml:lang="en">A portrait of Lisa Gherardini, in the Louvre.</dc:description>
    <dc:identifier>https://example.org/survey/mona-lisa</dc:identifier>
  </oai_dc:dc></metadata>
</record>

<record>
  <header><identifier>oai:example.org:supper-at-emmaus</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><oai_dc:dc>
    <dc:title xml:lang="en">The Supper at Emmaus</dc:title>
    <dc:title xml:lang="it">Cena in Emmaus</dc:title>
    <dc:creator>Michelangelo Merisi da Caravaggio</dc:creator>
    <dc:date>1601</dc:date>
    <dc:type>Physical Object</dc:type>
    <dc:type>painting</dc:type>
    <dc:subject>Baroque; New Testament</dc:subject>
    <dc:format>oil</dc:format>
    <dc:format>canvas</dc:format>
    <dc:coverage>United Kingdom</dc:coverage>
    <dc:description xml:lang="en">Two disciples recognise the risen Christ at table. In the National Gallery, London.</dc:description>
    <dc:identifier>https://example.org/survey/supper-at-emmaus</dc:identifier>
  </oai_dc:dc></metadata>
</record>

<record>
  <header><identifier>oai:example.org:bacchus</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><oai_dc:dc>
    <dc:title xml:lang="en">Bacchus</dc:title>
    <dc:title xml:lang="it">Bacco</dc:title>
    <dc:creator>Caravaggio</dc:creator>
    <dc:date>late 16th century</dc:date>
    <dc:type>Physical Object</dc:type>
    <dc:type>painting</dc:type>
    <dc:subject>Bacchus; Baroque</dc:subject>
    <dc:format>oil</dc:format>
    <dc:format>canvas</dc:format>
    <dc:coverage>Florence, Italy</dc:coverage>
    <dc:description xml:lang="en">The young god holds out a glass of wine. In the Uffizi.</dc:description>
    <dc:identifier>https://example.org/survey/bacchus</dc:identifier>
  </oai_dc:dc></metadata>
</record>

<record>
  <header><identifier>oai:example.org:david-goliath</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><oai_dc:dc>
    <dc:title xml:lang="en">David with the Head of Goliath</dc:title>
    <dc:title xml:lang="it">Davide con la testa di Golia</dc:title>
    <dc:creator>Caravaggio (Michelangelo Merisi), 1571-1610</dc:creator>
    <dc:date>c. 1606-1610</dc:date>
    <dc:type>Physical Object</dc:type>
    <dc:type>painting</dc:type>
    <dc:subject>David with the head of Goliath; Baroque</dc:subject>
    <dc:format>oil</dc:format>
    <dc:format>canvas</dc:format>
    <dc:coverage>Rome, Italy</dc:coverage>
    <dc:description xml:lang="en">The severed head is thought to be a self-portrait. In the Galleria Borghese.</dc:description>
    <dc:identifier>https://example.org/survey/david-goliath</dc:identifier>
  </oai_dc:dc></metadata>
</record>

<record>
  <header><identifier>oai:example.org:tobias-and-the-angel</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><oai_dc:dc>
    <dc:title xml:lang="en">Tobias and the Angel</dc:title>
    <dc:title xml:lang="it">Tobiolo e l'angelo</dc:title>
    <dc:creator>Workshop of Andrea del Verrocchio</dc:creator>
    <dc:date>about 1470-5</dc:date>
    <dc:type>Physical Object</dc:type>
    <dc:type>painting</dc:type>
    <dc:subject>Old Testament; Renaissance</dc:subject>
    <dc:format>tempera</dc:format>
    <dc:format>panel</dc:format>
    <dc:coverage>United Kingdom</dc:coverage>
    <dc:description xml:lang="en">The fish and the dog may be by the young Leonardo. In the National Gallery, London.</dc:description>
    <dc:identifier>https://example.org/survey/tobias-and-the-angel</dc:identifier>
  </oai_dc:dc></metadata>
</record>

<record>
  <header><identifier>oai:example.org:baptism-of-christ</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><oai_dc:dc>
    <dc:title xml:lang="en">The Baptism of Christ</dc:title>
    <dc:title xml:lang="it">Battesimo di Cristo</dc:title>
    <dc:creator>Verrocchio, Andrea del; Leonardo da Vinci</dc:creator>
    <dc:date>1470s</dc:date>
    <dc:type>Physical Object</dc:type>
    <dc:type>painting</dc:type>
    <dc:subject>Baptism of Christ; Renaissance</dc:subject>
    <dc:format>tempera</dc:format>
    <dc:format>oil</dc:format>
    <dc:format>panel</dc:format>
    <dc:coverage>Florence, Italy</dc:coverage>
    <dc:description xml:lang="en">The master's altarpiece, with an angel by his pupil. In the Uffizi.</dc:description>
    <dc:identifier>https://example.org/survey/baptism-of-christ</dc:identifier>
  </oai_dc:dc></metadata>
</record>

<record>
  <header><identifier>oai:example.org:pieta</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><oai_dc:dc>
    <dc:title xml:lang="en">Pietà</dc:title>
    <dc:title xml:lang="it">Pietà vaticana</dc:title>
    <dc:creator>Michelangelo (1475-1564)</dc:creator>
    <dc:date>1498–99</dc:date>
    <dc:type>Physical Object</dc:type>
    <dc:type>sculpture</dc:type>
    <dc:subject>http://iconclass.org/73D722; Renaissance</dc:subject>
    <dc:format>marble</dc:format>
    <dc:coverage>Vatican City</dc:coverage>
    <dc:description xml:lang="en">The only work that Michelangelo signed. In Saint Peter's.</dc:description>
    <dc:identifier>https://example.org/survey/pieta</dc:identifier>
  </oai_dc:dc></metadata>
</record>

<record>
  <header><identifier>oai:example.org:last-judgement</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><oai_dc:dc>
    <dc:title xml:lang="en">The Last Judgement</dc:title>
    <dc:title xml:lang="it">Giudizio universale</dc:title>
    <dc:creator>Michelangelo Buonarroti</dc:creator>
    <dc:date>1536–41</dc:date>
    <dc:type>Physical Object</dc:type>
    <dc:type>fresco</dc:type>
    <dc:subject>Last Judgement; Renaissance</dc:subject>
    <dc:coverage>Vatican City</dc:coverage>
    <dc:description xml:lang="en">It covers the altar wall of the Sistine Chapel.</dc:description>
    <dc:identifier>https://example.org/survey/last-judgement</dc:identifier>
  </oai_dc:dc></metadata>
</record>

<record>
  <header><identifier>oai:example.org:transfiguration</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><oai_dc:dc>
    <dc:title xml:lang="en">The Transfiguration</dc:title>
    <dc:title xml:lang="it">Trasfigurazione</dc:title>
    <dc:creator>Raphael</dc:creator>
    <dc:date>1516–20</dc:date>
    <dc:type>Physical Object</dc:type>
    <dc:type>altarpiece</dc:type>
    <dc:subject>Transfiguration; Renaissance</dc:subject>
    <dc:format>panel</dc:format>
    <dc:coverage>Vatican City</dc:coverage>
    <dc:description xml:lang="en">Raphael's last painting. In the Pinacoteca Vaticana.</dc:description>
    <dc:identifier>https://example.org/survey/transfiguration</dc:identifier>
  </oai_dc:dc></metadata>
</record>

<record>
  <header><identifier>oai:example.org:venus-of-urbino</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><oai_dc:dc>
    <dc:title xml:lang="en">Venus of Urbino</dc:title>
    <dc:title xml:lang="it">Venere di Urbino</dc:title>
    <dc:creator>Titian</dc:creator>
    <dc:date>1538</dc:date>
    <dc:type>Physical Object</dc:type>
    <dc:type>painting</dc:type>
    <dc:subject>Venus; Renaissance</dc:subject>
    <dc:format>oil</dc:format>
    <dc:format>canvas</dc:format>
    <dc:coverage>Florence, Italy</dc:coverage>
    <dc:description xml:lang="en">Bought by Guidobaldo della Rovere. In the Uffizi.</dc:description>
    <dc:identifier>https://example.org/survey/venus-of-urbino</dc:identifier>
  </oai_dc:dc></metadata>
</record>

<record>
  <header><identifier>oai:example.org:doge-loredan</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><oai_dc:dc>
    <dc:title xml:lang="en">Doge Leonardo Loredan</dc:title>
    <dc:title xml:lang="it">Ritratto del doge Leonardo Loredan</dc:title>
    <dc:creator>Giovanni Bellini</dc:creator>
    <dc:date>about 1501-2</dc:date>
    <dc:type>Physical Object</dc:type>
    <dc:type>painting</dc:type>
    <dc:subject>portraits; Renaissance</dc:subject>
    <dc:format>oil</dc:format>
    <dc:format>panel</dc:format>
    <dc:coverage>United Kingdom</dc:coverage>
    <dc:description xml:lang="en">The doge in his robes of state. In the National Gallery, London.</dc:description>
    <dc:identifier>https://example.org/survey/doge-loredan</dc:identifier>
  </oai_dc:dc></metadata>
</record>

<record>
  <header><identifier>oai:example.org:recanati-annunciation</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><oai_dc:dc>
    <dc:title xml:lang="en">Recanati Annunciation</dc:title>
    <dc:title xml:lang="it">Annunciazione di Recanati</dc:title>
    <dc:creator>Lorenzo Lotto</dc:creator>
    <dc:date>c. 1534</dc:date>
    <dc:type>Physical Object</dc:type>
    <dc:type>painting</dc:type>
    <dc:subject>Annunciation; Renaissance</dc:subject>
    <dc:format>oil</dc:format>
    <dc:format>canvas</dc:format>
    <dc:coverage>Recanati, Italy</dc:coverage>
    <dc:description xml:lang="en">A cat runs from the angel. In Villa Colloredo Mels.</dc:description>
    <dc:identifier>https://example.org/survey/recanati-annunciation</dc:identifier>
  </oai_dc:dc></metadata>
</record>

<record>
  <header><identifier>oai:example.org:tintoretto-last-supper</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><oai_dc:dc>
    <dc:title xml:lang="en">The Last Supper</dc:title>
    <dc:title xml:lang="it">Ultima Cena</dc:title>
    <dc:creator>Tintoretto (1518-1594)</dc:creator>
    <dc:date>1592–94</dc:date>
    <dc:type>Physical Object</dc:type>
    <dc:type>painting</dc:type>
    <dc:subject>Last Supper; Mannerism</dc:subject>
    <dc:format>oil</dc:format>
    <dc:format>canvas</dc:format>
    <dc:coverage>Venice, Italy</dc:coverage>
    <dc:description xml:lang="en">The table runs diagonally into a dark room. In San Giorgio Maggiore.</dc:description>
    <dc:identifier>https://example.org/survey/tintoretto-last-supper</dc:identifier>
  </oai_dc:dc></metadata>
</record>

<record>
  <header><identifier>oai:example.org:stonemasons-yard</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><oai_dc:dc>
    <dc:title xml:lang="en">The Stonemason's Yard</dc:title>
    <dc:title xml:lang="it">Il laboratorio dei marmi</dc:title>
    <dc:creator>Canaletto</dc:creator>
    <dc:date>1720s</dc:date>
    <dc:type>Physical Object</dc:type>
    <dc:type>painting</dc:type>
    <dc:subject>vedute; city view</dc:subject>
    <dc:format>oil</dc:format>
    <dc:format>canvas</dc:format>
    <dc:coverage>United Kingdom</dc:coverage>
    <dc:description xml:lang="en">Masons at work in Campo San Vidal, Venice. In the National Gallery, London.</dc:description>
    <dc:identifier>https://example.org/survey/stonemasons-yard</dc:identifier>
  </oai_dc:dc></metadata>
</record>

<record>
  <header><identifier>oai:example.org:carceri</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><oai_dc:dc>
    <dc:title xml:lang="en">Imaginary Prisons</dc:title>
    <dc:title xml:lang="it">Carceri d'invenzione</dc:title>
    <dc:creator>Giambattista Piranesi</dc:creator>
    <dc:date>1761</dc:date>
    <dc:type>Physical Object</dc:type>
    <dc:type>etching</dc:type>
    <dc:subject>prints</dc:subject>
    <dc:format>paper</dc:format>
    <dc:coverage>Rome, Italy</dc:coverage>
    <dc:description xml:lang="en">Sixteen plates of vaults, stairs and machines, in their reworked edition.</dc:description>
    <dc:identifier>https://example.org/survey/carceri</dc:identifier>
  </oai_dc:dc></metadata>
</record>

<record>
  <header><identifier>oai:example.org:rotonda-palmieri</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><oai_dc:dc>
    <dc:title xml:lang="en">The Palmieri Rotunda</dc:title>
    <dc:title xml:lang="it">La rotonda dei bagni Palmieri</dc:title>
    <dc:creator>Giovanni Fattori</dc:creator>
    <dc:date>1866</dc:date>
    <dc:type>Physical Object</dc:type>
    <dc:type>painting</dc:type>
    <dc:format>oil</dc:format>
    <dc:format>panel</dc:format>
    <dc:coverage>Florence, Italy</dc:coverage>
    <dc:description xml:lang="en">Women under an awning by the sea at Livorno. In Palazzo Pitti.</dc:description>
    <dc:identifier>https://example.org/survey/rotonda-palmieri</dc:identifier>
  </oai_dc:dc></metadata>
</record>

</ListRecords>
</OAI-PMH>
