<?xml version="1.0" encoding="utf-8"?>
<rss version="2.0" xmlns:atom="http://www.w3.org/2005/Atom" xmlns:dc="http://purl.org/dc/elements/1.1/">
<channel>
<title>{{ [name, site.name] | select | join(" · ") }}</title>
<link>{{ base_url }}/{{ "doc/source/" ~ source if source }}</link>
<description>{{ _("New records") }}</description>
<language>{{ lang }}</language>
<atom:link rel="self" type="application/rss+xml" href="{{ base_url }}/rss.xml{{ '?source=' ~ source if source }}"/>
{% for item in items %}
<item>
  <title>{{ item.title }}</title>
  <link>{{ item.link }}</link>
  <guid>{{ item.guid }}</guid>
  <pubDate>{{ item.date }}</pubDate>
  {# Readers take a description for HTML, so it is escaped twice. #}
  {% if item.summary %}<description>{{ item.summary | escape | forceescape }}</description>{% endif %}
  {% for creator in item.creators %}<dc:creator>{{ creator }}</dc:creator>{% endfor %}
</item>
{% endfor %}
</channel>
</rss>
