<?xml version="1.0" encoding="UTF-8"?>
<alert xmlns="urn:oasis:names:tc:emergency:cap:1.2">
  <identifier>flood-2</identifier>
  <sender>duty@example.org</sender>
  <sent>2026-03-02T12:00:00+01:00</sent>
  <status>Actual</status>
  <msgType>Update</msgType>
  <source>River gauge 4</source>
  <scope>Public</scope>
  <restriction>None</restriction>
  <addresses>police "fire brigade"</addresses>
  <code>profile-1</code>
  <code>profile-2</code>
  <note>Wind &amp; rain</note>
  <references>duty@example.org,flood-1,2026-03-02T10:00:00-00:00</references>
  <incidents>storm-9</incidents>
  <info>
    <language>fr-FR</language>
    <category>Met</category>
    <category>Safety</category>
    <event>Crue</event>
    <responseType>Evacuate</responseType>
    <urgency>Immediate</urgency>
    <severity>Extreme</severity>
    <certainty>Likely</certainty>
    <audience>Riverains</audience>
    <eventCode>
      <valueName>SAME</valueName>
      <value>FLW</value>
    </eventCode>
    <effective>2026-03-02T12:05:00+01:00</effective>
    <onset>2026-03-02T12:30:00+01:00</onset>
    <expires>2026-03-02T14:00:00+01:00</expires>
    <senderName>Protection civile</senderName>
    <headline>Crue en cours</headline>
    <description>La rivière déborde.</description>
    <instruction>Montez à l’étage.</instruction>
    <web>https://example.org/crue</web>
    <contact>112</contact>
    <parameter>
      <valueName>cbs:period</valueName>
      <value>30</value>
    </parameter>
    <resource>
      <resourceDesc>Carte</resourceDesc>
      <mimeType>image/png</mimeType>
      <size>3</size>
      <uri>carte.png</uri>
      <derefUri>YWJj</derefUri>
      <digest>a9993e364706816aba3e25717850c26c9cd0d89d</digest>
    </resource>
    <area>
      <areaDesc>Vallée</areaDesc>
      <polygon>45.9,14 46.1,14 46.1,14.2 45.9,14</polygon>
      <circle>46,14.1 2.5</circle>
      <geocode>
        <valueName>DISTRICT</valueName>
        <value>D100</value>
      </geocode>
      <altitude>0</altitude>
      <ceiling>900.5</ceiling>
    </area>
  </info>
</alert>
