<?xml version="1.0" encoding="UTF-8"?>
<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/"
         xmlns:oai_dc="http://www.openarchives.org/OAI/2.0/oai_dc/"
         xmlns:dc="http://purl.org/dc/elements/1.1/">
  <ListRecords>
    <record>
      <header><identifier>oai:example.org:faro</identifier><datestamp>2020-01-01</datestamp></header>
      <metadata>
        <oai_dc:dc>
          <dc:title xml:lang="it">Il faro di Valfinta</dc:title>
          <dc:creator>Inventati, Ada (1850-1920)</dc:creator>
          <dc:subject>fari</dc:subject>
          <dc:date>1888</dc:date>
          <dc:type>StillImage</dc:type>
          <dc:coverage>Genova</dc:coverage>
          <dc:identifier>https://museo.example.org/faro</dc:identifier>
          <dc:rights>https://creativecommons.org/publicdomain/zero/1.0/</dc:rights>
        </oai_dc:dc>
      </metadata>
    </record>
    <record>
      <header><identifier>oai:example.org:gozzo</identifier><datestamp>2020-01-01</datestamp></header>
      <metadata>
        <oai_dc:dc>
          <dc:title xml:lang="it">Gozzo in secca</dc:title>
          <dc:creator>Inventati, Ada (1850-1920)</dc:creator>
          <dc:subject>legni da pesca</dc:subject>
          <dc:subject>lanterna</dc:subject>
          <dc:date>1890-1895</dc:date>
        </oai_dc:dc>
      </metadata>
    </record>
  </ListRecords>
</OAI-PMH>
