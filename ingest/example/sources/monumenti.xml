<?xml version="1.0" encoding="UTF-8"?>
<!-- Monuments and sites, in qualified Dublin Core. Illustrative: written for Ordito, not by any institution. -->
<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/"
  xmlns:dc="http://purl.org/dc/elements/1.1/"
  xmlns:dcterms="http://purl.org/dc/terms/"
  xmlns:qdc="http://example.org/qdc/"
  xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
<responseDate>2026-01-05T10:00:00Z</responseDate>
<request verb="ListRecords" metadataPrefix="qdc">https://example.org/monumenti/oai</request>
<ListRecords>

<record>
  <header><identifier>oai:example.org:colosseo</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><qdc:qualifieddc>
    <dc:title xml:lang="it">Colosseo</dc:title>
    <dc:title xml:lang="en">Colosseum</dc:title>
    <dcterms:created>72-80 d.C.</dcterms:created>
    <dcterms:abstract xml:lang="it">L'anfiteatro Flavio, iniziato da Vespasiano e inaugurato da Tito.</dcterms:abstract>
    <dcterms:abstract xml:lang="en">The Flavian amphitheatre, begun by Vespasian and opened by Titus.</dcterms:abstract>
    <dc:type xsi:type="dcterms:DCMIType">PhysicalObject</dc:type>
    <dc:type xml:lang="it">anfiteatro</dc:type>
    <dc:subject xml:lang="it">romano</dc:subject>
    <dc:subject xsi:type="dcterms:URI">http://culturaitalia.it/pico/thesaurus/4.1#monumenti_archeologici</dc:subject>
    <dcterms:spatial>Roma (RM)</dcterms:spatial>
    <dc:identifier xsi:type="dcterms:URI">https://example.org/monumenti/colosseo</dc:identifier>
  </qdc:qualifieddc></metadata>
</record>

<record>
  <header><identifier>oai:example.org:pompei</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><qdc:qualifieddc>
    <dc:title xml:lang="it">Scavi di Pompei</dc:title>
    <dc:title xml:lang="en">Pompeii</dc:title>
    <dcterms:created>VI sec. a.C. - 79 d.C.</dcterms:created>
    <dcterms:abstract xml:lang="it">La città sepolta dal Vesuvio nel 79 d.C., scavata dal 1748.</dcterms:abstract>
    <dcterms:abstract xml:lang="en">The town buried by Vesuvius in AD 79, excavated since 1748.</dcterms:abstract>
    <dc:type xsi:type="dcterms:DCMIType">PhysicalObject</dc:type>
    <dc:subject xml:lang="it">siti archeologici</dc:subject>
    <dc:subject xml:lang="it">romano</dc:subject>
    <dc:subject xsi:type="dcterms:URI">http://culturaitalia.it/pico/thesaurus/4.1#aree_archeologiche</dc:subject>
    <dcterms:spatial>Pompei (NA)</dcterms:spatial>
    <dc:identifier xsi:type="dcterms:URI">https://example.org/monumenti/pompei</dc:identifier>
  </qdc:qualifieddc></metadata>
</record>

<record>
  <header><identifier>oai:example.org:tempio-della-concordia</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><qdc:qualifieddc>
    <dc:title xml:lang="it">Tempio della Concordia</dc:title>
    <dc:title xml:lang="en">Temple of Concordia</dc:title>
    <dcterms:created>V sec. a.C., seconda metà</dcterms:created>
    <dcterms:abstract xml:lang="it">Un tempio greco che si conservò perché fu trasformato in chiesa.</dcterms:abstract>
    <dcterms:abstract xml:lang="en">A Greek temple that survived because it was made a church.</dcterms:abstract>
    <dc:type xsi:type="dcterms:DCMIType">PhysicalObject</dc:type>
    <dc:type xml:lang="it">tempio</dc:type>
    <dc:subject xml:lang="it">dorico</dc:subject>
    <dc:subject xml:lang="it">siti archeologici</dc:subject>
    <dc:subject xsi:type="dcterms:URI">http://culturaitalia.it/pico/thesaurus/4.1#monumenti_archeologici</dc:subject>
    <dcterms:spatial>Italia, Sicilia, Agrigento</dcterms:spatial>
    <dc:identifier xsi:type="dcterms:URI">https://example.org/monumenti/tempio-della-concordia</dc:identifier>
  </qdc:qualifieddc></metadata>
</record>

<record>
  <header><identifier>oai:example.org:su-nuraxi</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><qdc:qualifieddc>
    <dc:title xml:lang="it">Su Nuraxi</dc:title>
    <dc:title xml:lang="en">Su Nuraxi</dc:title>
    <dcterms:created>II millennio a.C.</dcterms:created>
    <dcterms:abstract xml:lang="it">Un nuraghe con il suo villaggio, portato alla luce da Giovanni Lilliu.</dcterms:abstract>
    <dcterms:abstract xml:lang="en">A nuraghe and its village, brought to light by Giovanni Lilliu.</dcterms:abstract>
    <dc:type xsi:type="dcterms:DCMIType">PhysicalObject</dc:type>
    <dc:type xml:lang="it">nuraghe</dc:type>
    <dc:subject xml:lang="it">siti archeologici</dc:subject>
    <dc:subject xsi:type="dcterms:URI">http://culturaitalia.it/pico/thesaurus/4.1#aree_archeologiche</dc:subject>
    <dcterms:spatial>Barumini</dcterms:spatial>
    <dc:identifier xsi:type="dcterms:URI">https://example.org/monumenti/su-nuraxi</dc:identifier>
  </qdc:qualifieddc></metadata>
</record>

<record>
  <header><identifier>oai:example.org:arco-di-augusto</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><qdc:qualifieddc>
    <dc:title xml:lang="it">Arco di Augusto</dc:title>
    <dc:title xml:lang="en">Arch of Augustus</dc:title>
    <dcterms:created>25 a.C.</dcterms:created>
    <dcterms:abstract xml:lang="it">Celebra la vittoria romana sui Salassi.</dcterms:abstract>
    <dcterms:abstract xml:lang="en">It celebrates the Roman victory over the Salassi.</dcterms:abstract>
    <dc:type xsi:type="dcterms:DCMIType">PhysicalObject</dc:type>
    <dc:type xml:lang="it">arco trionfale</dc:type>
    <dc:subject xml:lang="it">romano</dc:subject>
    <dc:subject xsi:type="dcterms:URI">http://culturaitalia.it/pico/thesaurus/4.1#monumenti_archeologici</dc:subject>
    <dcterms:spatial>Aosta (AO)</dcterms:spatial>
    <dc:identifier xsi:type="dcterms:URI">https://example.org/monumenti/arco-di-augusto</dc:identifier>
  </qdc:qualifieddc></metadata>
</record>

<record>
  <header><identifier>oai:example.org:saepinum</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><qdc:qualifieddc>
    <dc:title xml:lang="it">Area archeologica di Saepinum</dc:title>
    <dc:title xml:lang="en">Saepinum</dc:title>
    <dcterms:created>I sec. a.C. - I sec. d.C.</dcterms:created>
    <dcterms:abstract xml:lang="it">Una città romana lungo un tratturo, con mura, porte e teatro.</dcterms:abstract>
    <dcterms:abstract xml:lang="en">A Roman town on a drove road, with its walls, gates and theatre.</dcterms:abstract>
    <dc:type xsi:type="dcterms:DCMIType">PhysicalObject</dc:type>
    <dc:subject xml:lang="it">siti archeologici</dc:subject>
    <dc:subject xml:lang="it">romano</dc:subject>
    <dc:subject xsi:type="dcterms:URI">http://culturaitalia.it/pico/thesaurus/4.1#aree_archeologiche</dc:subject>
    <dcterms:spatial>Sepino (CB)</dcterms:spatial>
    <dc:identifier xsi:type="dcterms:URI">https://example.org/monumenti/saepinum</dc:identifier>
  </qdc:qualifieddc></metadata>
</record>

<record>
  <header><identifier>oai:example.org:basilica-di-aquileia</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><qdc:qualifieddc>
    <dc:title xml:lang="it">Mosaici della basilica di Aquileia</dc:title>
    <dc:title xml:lang="en">Mosaics of the Basilica of Aquileia</dc:title>
    <dcterms:created>sec. IV, inizio</dcterms:created>
    <dcterms:abstract xml:lang="it">Il pavimento paleocristiano voluto dal vescovo Teodoro, con le storie di Giona.</dcterms:abstract>
    <dcterms:abstract xml:lang="en">The early Christian floor laid for Bishop Theodore, with the story of Jonah.</dcterms:abstract>
    <dc:type xsi:type="dcterms:DCMIType">PhysicalObject</dc:type>
    <dc:type xml:lang="it">mosaico</dc:type>
    <dc:subject xsi:type="dcterms:URI">http://culturaitalia.it/pico/thesaurus/4.1#mosaici</dc:subject>
    <dcterms:spatial>Aquileia (UD)</dcterms:spatial>
    <dc:identifier xsi:type="dcterms:URI">https://example.org/monumenti/basilica-di-aquileia</dc:identifier>
  </qdc:qualifieddc></metadata>
</record>

<record>
  <header><identifier>oai:example.org:san-vitale</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><qdc:qualifieddc>
    <dc:title xml:lang="it">Basilica di San Vitale</dc:title>
    <dc:title xml:lang="en">Basilica of San Vitale</dc:title>
    <dcterms:created>sec. VI, secondo quarto</dcterms:created>
    <dcterms:abstract xml:lang="it">Una chiesa ottagonale, con i mosaici di Giustiniano e Teodora.</dcterms:abstract>
    <dcterms:abstract xml:lang="en">An octagonal church, with the mosaics of Justinian and Theodora.</dcterms:abstract>
    <dc:type xsi:type="dcterms:DCMIType">PhysicalObject</dc:type>
    <dc:type xml:lang="it">chiesa</dc:type>
    <dc:subject xml:lang="it">bizantino</dc:subject>
    <dc:subject xml:lang="it">mosaico</dc:subject>
    <dc:subject xsi:type="dcterms:URI">http://culturaitalia.it/pico/thesaurus/4.1#chiese</dc:subject>
    <dcterms:spatial>Ravenna</dcterms:spatial>
    <dc:identifier xsi:type="dcterms:URI">https://example.org/monumenti/san-vitale</dc:identifier>
  </qdc:qualifieddc></metadata>
</record>

<record>
  <header><identifier>oai:example.org:torre-di-pisa</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><qdc:qualifieddc>
    <dc:title xml:lang="it">Torre di Pisa</dc:title>
    <dc:title xml:lang="en">Leaning Tower of Pisa</dc:title>
    <dcterms:created>1173-1372</dcterms:created>
    <dcterms:abstract xml:lang="it">Il campanile del Duomo, che cominciò a inclinarsi durante la costruzione.</dcterms:abstract>
    <dcterms:abstract xml:lang="en">The cathedral's bell tower, which began to lean while it was being built.</dcterms:abstract>
    <dc:type xsi:type="dcterms:DCMIType">PhysicalObject</dc:type>
    <dc:type xml:lang="it">torre</dc:type>
    <dc:subject xml:lang="it">romanico</dc:subject>
    <dc:subject xsi:type="dcterms:URI">http://culturaitalia.it/pico/thesaurus/4.1#beni_architettonici</dc:subject>
    <dcterms:spatial>Pisa (PI)</dcterms:spatial>
    <dc:identifier xsi:type="dcterms:URI">https://example.org/monumenti/torre-di-pisa</dc:identifier>
  </qdc:qualifieddc></metadata>
</record>

<record>
  <header><identifier>oai:example.org:san-francesco-assisi</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><qdc:qualifieddc>
    <dc:title xml:lang="it">Basilica di San Francesco</dc:title>
    <dc:title xml:lang="en">Basilica of Saint Francis</dc:title>
    <dcterms:created>1228-1253</dcterms:created>
    <dcterms:abstract xml:lang="it">Due chiese sovrapposte sulla tomba del santo.</dcterms:abstract>
    <dcterms:abstract xml:lang="en">Two churches, one above the other, over the saint's tomb.</dcterms:abstract>
    <dc:type xsi:type="dcterms:DCMIType">PhysicalObject</dc:type>
    <dc:type xml:lang="it">chiesa</dc:type>
    <dc:subject xml:lang="it">gotico</dc:subject>
    <dc:subject xml:lang="it">affresco</dc:subject>
    <dc:subject xsi:type="dcterms:URI">http://culturaitalia.it/pico/thesaurus/4.1#chiese</dc:subject>
    <dcterms:spatial>Assisi (PG)</dcterms:spatial>
    <dc:identifier xsi:type="dcterms:URI">https://example.org/monumenti/san-francesco-assisi</dc:identifier>
  </qdc:qualifieddc></metadata>
</record>

<record>
  <header><identifier>oai:example.org:castel-del-monte</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><qdc:qualifieddc>
    <dc:title xml:lang="it">Castel del Monte</dc:title>
    <dc:title xml:lang="en">Castel del Monte</dc:title>
    <dcterms:created>1240 ca.</dcterms:created>
    <dcterms:abstract xml:lang="it">Il castello ottagonale di Federico II.</dcterms:abstract>
    <dcterms:abstract xml:lang="en">The octagonal castle of Frederick II.</dcterms:abstract>
    <dc:type xsi:type="dcterms:DCMIType">PhysicalObject</dc:type>
    <dc:type xml:lang="it">castello</dc:type>
    <dc:subject xml:lang="it">gotico</dc:subject>
    <dc:subject xsi:type="dcterms:URI">http://culturaitalia.it/pico/thesaurus/4.1#castelli</dc:subject>
    <dcterms:spatial>Andria (BT)</dcterms:spatial>
    <dc:identifier xsi:type="dcterms:URI">https://example.org/monumenti/castel-del-monte</dc:identifier>
  </qdc:qualifieddc></metadata>
</record>

<record>
  <header><identifier>oai:example.org:collemaggio</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><qdc:qualifieddc>
    <dc:title xml:lang="it">Basilica di Santa Maria di Collemaggio</dc:title>
    <dc:title xml:lang="en">Basilica of Santa Maria di Collemaggio</dc:title>
    <dcterms:created>fine XIII - XIV secolo</dcterms:created>
    <dcterms:abstract xml:lang="it">Vi fu incoronato papa Celestino V nel 1294.</dcterms:abstract>
    <dcterms:abstract xml:lang="en">Pope Celestine V was crowned here in 1294.</dcterms:abstract>
    <dc:type xsi:type="dcterms:DCMIType">PhysicalObject</dc:type>
    <dc:type xml:lang="it">chiesa</dc:type>
    <dc:subject xml:lang="it">romanico</dc:subject>
    <dc:subject xml:lang="it">gotico</dc:subject>
    <dc:subject xsi:type="dcterms:URI">http://culturaitalia.it/pico/thesaurus/4.1#chiese</dc:subject>
    <dcterms:spatial>L'Aquila</dcterms:spatial>
    <dc:identifier xsi:type="dcterms:URI">https://example.org/monumenti/collemaggio</dc:identifier>
  </qdc:qualifieddc></metadata>
</record>

<record>
  <header><identifier>oai:example.org:cupola-del-brunelleschi</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><qdc:qualifieddc>
    <dc:title xml:lang="it">Cupola di Santa Maria del Fiore</dc:title>
    <dc:title xml:lang="en">Dome of Florence Cathedral</dc:title>
    <dc:creator>Brunelleschi, Filippo (1377-1446)</dc:creator>
    <dcterms:created>1420-36</dcterms:created>
    <dcterms:abstract xml:lang="it">Una doppia calotta in mattoni, voltata senza centine sopra un tamburo ottagonale.</dcterms:abstract>
    <dcterms:abstract xml:lang="en">A double shell of brick, raised without centring on an octagonal drum.</dcterms:abstract>
    <dc:type xsi:type="dcterms:DCMIType">PhysicalObject</dc:type>
    <dc:type xml:lang="it">cupola</dc:type>
    <dc:subject xml:lang="it">Rinascimento</dc:subject>
    <dc:subject xsi:type="dcterms:URI">http://vocab.getty.edu/aat/300001313</dc:subject>
    <dc:subject xsi:type="dcterms:URI">http://culturaitalia.it/pico/thesaurus/4.1#chiese</dc:subject>
    <dcterms:spatial>Firenze (FI)</dcterms:spatial>
    <dc:identifier xsi:type="dcterms:URI">https://example.org/monumenti/cupola-del-brunelleschi</dc:identifier>
  </qdc:qualifieddc></metadata>
</record>

<record>
  <header><identifier>oai:example.org:buonconsiglio</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><qdc:qualifieddc>
    <dc:title xml:lang="it">Castello del Buonconsiglio</dc:title>
    <dc:title xml:lang="en">Buonconsiglio Castle</dc:title>
    <dcterms:created>secc. XIII-XVI</dcterms:created>
    <dcterms:abstract xml:lang="it">La residenza dei principi vescovi, con il Ciclo dei Mesi di Torre Aquila.</dcterms:abstract>
    <dcterms:abstract xml:lang="en">The seat of the prince-bishops, with the Cycle of the Months in Torre Aquila.</dcterms:abstract>
    <dc:type xsi:type="dcterms:DCMIType">PhysicalObject</dc:type>
    <dc:type xml:lang="it">castello</dc:type>
    <dc:subject xml:lang="it">gotico</dc:subject>
    <dc:subject xml:lang="it">affresco</dc:subject>
    <dc:subject xsi:type="dcterms:URI">http://culturaitalia.it/pico/thesaurus/4.1#castelli</dc:subject>
    <dcterms:spatial>Trento</dcterms:spatial>
    <dc:identifier xsi:type="dcterms:URI">https://example.org/monumenti/buonconsiglio</dc:identifier>
  </qdc:qualifieddc></metadata>
</record>

<record>
  <header><identifier>oai:example.org:strade-nuove</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><qdc:qualifieddc>
    <dc:title xml:lang="it">Strade Nuove e Palazzi dei Rolli</dc:title>
    <dc:title xml:lang="en">The Strade Nuove and the Palazzi dei Rolli</dc:title>
    <dcterms:created>secc. XVI-XVII</dcterms:created>
    <dcterms:abstract xml:lang="it">Le dimore nobiliari che ospitavano a turno i visitatori della Repubblica.</dcterms:abstract>
    <dcterms:abstract xml:lang="en">The noble houses that took turns to lodge the Republic's guests.</dcterms:abstract>
    <dc:type xsi:type="dcterms:DCMIType">PhysicalObject</dc:type>
    <dc:type xml:lang="it">palazzo</dc:type>
    <dc:subject xml:lang="it">città storiche</dc:subject>
    <dc:subject xsi:type="dcterms:URI">http://culturaitalia.it/pico/thesaurus/4.1#palazzi</dc:subject>
    <dcterms:spatial>Genova (GE)</dcterms:spatial>
    <dc:identifier xsi:type="dcterms:URI">https://example.org/monumenti/strade-nuove</dc:identifier>
  </qdc:qualifieddc></metadata>
</record>

<record>
  <header><identifier>oai:example.org:la-rotonda</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><qdc:qualifieddc>
    <dc:title xml:lang="it">Villa Almerico Capra, detta La Rotonda</dc:title>
    <dc:title xml:lang="en">Villa La Rotonda</dc:title>
    <dc:creator>Palladio, Andrea (1508-1580)</dc:creator>
    <dcterms:created>sec. XVI, seconda metà</dcterms:created>
    <dcterms:abstract xml:lang="it">Una villa a pianta centrale, con quattro facciate uguali.</dcterms:abstract>
    <dcterms:abstract xml:lang="en">A centrally planned villa, with four identical fronts.</dcterms:abstract>
    <dc:type xsi:type="dcterms:DCMIType">PhysicalObject</dc:type>
    <dc:type xml:lang="it">villa</dc:type>
    <dc:subject xml:lang="it">Rinascimento</dc:subject>
    <dc:subject xml:lang="it">cupola</dc:subject>
    <dc:subject xsi:type="dcterms:URI">http://culturaitalia.it/pico/thesaurus/4.1#ville</dc:subject>
    <dcterms:spatial>Vicenza (VI)</dcterms:spatial>
    <dc:identifier xsi:type="dcterms:URI">https://example.org/monumenti/la-rotonda</dc:identifier>
  </qdc:qualifieddc></metadata>
</record>

<record>
  <header><identifier>oai:example.org:santuario-di-caravaggio</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><qdc:qualifieddc>
    <dc:title xml:lang="it">Santuario di Santa Maria del Fonte</dc:title>
    <dc:title xml:lang="en">Sanctuary of Caravaggio</dc:title>
    <dcterms:created>1575 - inizio XVIII secolo</dcterms:created>
    <dcterms:abstract xml:lang="it">Il santuario mariano della cittadina da cui il pittore prese il nome.</dcterms:abstract>
    <dcterms:abstract xml:lang="en">The Marian shrine of the town from which the painter took his name.</dcterms:abstract>
    <dc:type xsi:type="dcterms:DCMIType">PhysicalObject</dc:type>
    <dc:type xml:lang="it">chiesa</dc:type>
    <dc:subject xml:lang="it">cupola</dc:subject>
    <dc:subject xsi:type="dcterms:URI">http://culturaitalia.it/pico/thesaurus/4.1#chiese</dc:subject>
    <dcterms:spatial>Caravaggio (BG)</dcterms:spatial>
    <dc:identifier xsi:type="dcterms:URI">https://example.org/monumenti/santuario-di-caravaggio</dc:identifier>
  </qdc:qualifieddc></metadata>
</record>

<record>
  <header><identifier>oai:example.org:superga</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><qdc:qualifieddc>
    <dc:title xml:lang="it">Basilica di Superga</dc:title>
    <dc:title xml:lang="en">Basilica of Superga</dc:title>
    <dc:creator>Filippo Juvarra</dc:creator>
    <dcterms:created>1717-1731</dcterms:created>
    <dcterms:abstract xml:lang="it">Eretta per un voto di Vittorio Amedeo II, con la cupola su un alto tamburo.</dcterms:abstract>
    <dcterms:abstract xml:lang="en">Built to fulfil a vow of Victor Amadeus II, with its dome on a tall drum.</dcterms:abstract>
    <dc:type xsi:type="dcterms:DCMIType">PhysicalObject</dc:type>
    <dc:type xml:lang="it">chiesa</dc:type>
    <dc:subject xml:lang="it">barocco</dc:subject>
    <dc:subject xml:lang="it">cupola</dc:subject>
    <dc:subject xml:lang="it">tamburo</dc:subject>
    <dc:subject xsi:type="dcterms:URI">http://culturaitalia.it/pico/thesaurus/4.1#chiese</dc:subject>
    <dcterms:spatial>Torino (TO)</dcterms:spatial>
    <dc:identifier xsi:type="dcterms:URI">https://example.org/monumenti/superga</dc:identifier>
  </qdc:qualifieddc></metadata>
</record>

<record>
  <header><identifier>oai:example.org:reggia-di-caserta</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><qdc:qualifieddc>
    <dc:title xml:lang="it">Reggia di Caserta</dc:title>
    <dc:title xml:lang="en">Royal Palace of Caserta</dc:title>
    <dc:creator>Vanvitelli, Luigi (1700-1773)</dc:creator>
    <dcterms:created>1752-1845</dcterms:created>
    <dcterms:abstract xml:lang="it">Il palazzo e il parco voluti da Carlo di Borbone.</dcterms:abstract>
    <dcterms:abstract xml:lang="en">The palace and park built for Charles of Bourbon.</dcterms:abstract>
    <dc:type xsi:type="dcterms:DCMIType">PhysicalObject</dc:type>
    <dc:type xml:lang="it">palazzo</dc:type>
    <dc:subject xml:lang="it">barocco</dc:subject>
    <dc:subject xsi:type="dcterms:URI">http://culturaitalia.it/pico/thesaurus/4.1#palazzi</dc:subject>
    <dcterms:spatial>Caserta (CE)</dcterms:spatial>
    <dc:identifier xsi:type="dcterms:URI">https://example.org/monumenti/reggia-di-caserta</dc:identifier>
  </qdc:qualifieddc></metadata>
</record>

<record>
  <header><identifier>oai:example.org:sassi-di-matera</identifier><datestamp>2026-01-05</datestamp></header>
  <metadata><qdc:qualifieddc>
    <dc:title xml:lang="it">Sassi di Matera</dc:title>
    <dc:title xml:lang="en">The Sassi of Matera</dc:title>
    <dcterms:created>s.d.</dcterms:created>
    <dcterms:abstract xml:lang="it">Due rioni di case e chiese scavate nella roccia.</dcterms:abstract>
    <dcterms:abstract xml:lang="en">Two districts of houses and churches cut into the rock.</dcterms:abstract>
    <dc:type xsi:type="dcterms:DCMIType">PhysicalObject</dc:type>
    <dc:subject xml:lang="it">città storiche</dc:subject>
    <dc:subject xsi:type="dcterms:URI">http://culturaitalia.it/pico/thesaurus/4.1#centri_storici</dc:subject>
    <dcterms:spatial>Matera (MT)</dcterms:spatial>
    <dc:identifier xsi:type="dcterms:URI">https://example.org/monumenti/sassi-di-matera</dc:identifier>
  </qdc:qualifieddc></metadata>
</record>

</ListRecords>
</OAI-PMH>
