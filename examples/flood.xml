<?xml version="1.0" encoding="UTF-8"?>
<alert xmlns="urn:oasis:names:tc:emergency:cap:1.2">
  <identifier>flood-1</identifier>
  <sender>duty@flood-office.example</sender>
  <sent>2026-03-02T13:00:00+01:00</sent>
  <status>Actual</status>
  <msgType>Alert</msgType>
  <scope>Public</scope>
  <note>An invented alert, for the test network 001-01.</note>
  <info>
    <language>sl-SI</language>
    <category>Met</category>
    <event>Poplava</event>
    <responseType>Evacuate</responseType>
    <urgency>Immediate</urgency>
    <severity>Extreme</severity>
    <certainty>Observed</certainty>
    <expires>2026-03-02T15:00:00+01:00</expires>
    <headline>Reka poplavlja</headline>
    <instruction>Reka poplavlja. Takoj pojdite v višja nadstropja in ne vozite čez vodo.</instruction>
    <area>
      <areaDesc>Rečna dolina</areaDesc>
      <polygon>46.37,14.80 46.29,15.20 46.21,15.18 46.30,14.79 46.37,14.80</polygon>
    </area>
  </info>
  <info>
    <language>en-GB</language>
    <category>Met</category>
    <event>Flood</event>
    <responseType>Evacuate</responseType>
    <urgency>Immediate</urgency>
    <severity>Extreme</severity>
    <certainty>Observed</certainty>
    <expires>2026-03-02T15:00:00+01:00</expires>
    <headline>The river is in flood</headline>
    <instruction>The river is in flood. Go to an upper floor now and do not drive through water.</instruction>
    <area>
      <areaDesc>The river valley</areaDesc>
      <polygon>46.37,14.80 46.29,15.20 46.21,15.18 46.30,14.79 46.37,14.80</polygon>
    </area>
  </info>
</alert>
